package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class OutputFiltersTest {
    private static void writeInChunks(OutputStream stream, String text, int chunk) throws IOException {
        var bytes = text.getBytes(UTF_8);
        try (stream) {
            for (int at = 0; at < bytes.length; at += chunk)
                stream.write(bytes, at, Math.min(chunk, bytes.length - at));
        }
    }

    @Property(tries = 300, seed = "1")
    void theCapKeepsHeadAndTailHoweverTheyAreWritten(
            @ForAll @IntRange(max = 90) int length, @ForAll @IntRange(min = 1, max = 40) int chunk) throws IOException {
        var text = IntStream.range(0, length)
                .mapToObj(i -> Character.toString('!' + i))
                .collect(Collectors.joining());
        var kept = new ByteArrayOutputStream();
        writeInChunks(new CappedOutput(kept, 10), text, chunk);
        assertThat(kept.toString(UTF_8))
                .isEqualTo(
                        length <= 20
                                ? text
                                : text.substring(0, 10) + "\n[codeloop: " + (length - 20) + " bytes left out]\n"
                                        + text.substring(length - 10));
    }

    @Property(tries = 60, seed = "1")
    void aSecretIsHiddenWhereverAWriteSplitsIt(@ForAll @IntRange(min = 1, max = 60) int chunk) throws IOException {
        var redactor = Redactor.of(Environment.of(Map.of(
                "API_TOKEN",
                "tök-12345",
                "DATABASE_URL",
                "pg://me:hunter22@db/x",
                "KEY_FILE",
                "/etc/key",
                "USE_AUTH",
                "true")));
        var shown = new ByteArrayOutputStream();
        writeInChunks(redactor.wrap(shown), "a tök-12345tök-12345\nhunter22 /etc/key true tök-", chunk);
        assertThat(shown.toString(UTF_8)).isEqualTo("a [redacted][redacted]\n[redacted] /etc/key true tök-");
    }
}
