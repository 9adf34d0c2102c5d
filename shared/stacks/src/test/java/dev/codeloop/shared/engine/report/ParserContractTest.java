package dev.codeloop.shared.engine.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.report.Report;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** What every parser in the registry promises. */
class ParserContractTest {
    private static final String LOG =
            "> shop@1.0.0 test\n[INFO] starting {worker 1\n{\"level\":30,\"msg\":\"ready\"}\n<frozen os>:1 said so\n\n";

    static List<Sample> samples() {
        return Sample.all();
    }

    static Stream<Sample> documents() {
        return samples().stream().filter(sample -> !sample.syntax().equals("txt"));
    }

    static Stream<Sample> toolsJson() {
        return samples().stream()
                .filter(sample ->
                        sample.syntax().equals("json") && !sample.format().equals("fragment"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void isRecognisedFromItsContentAndReadWhole(Sample sample) {
        assertThat(Sample.with(sample.text().getBytes(StandardCharsets.UTF_8), ReportFormats::parserOf)
                        .format())
                .isEqualTo(sample.format());
        assertThat(sample.report())
                .isNotEqualTo(Report.EMPTY)
                .extracting(Report::gap)
                .isNull();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void readsEveryEncodingWhateverTheLabel(Sample sample) {
        var clean = sample.report();
        for (var label : List.of("UTF-8", "utf8", "UTF-16", "windows-1252", "no such thing", "")) {
            var text = sample.text().replace("UTF-8", label);
            for (var encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
                assertThat(parse(text, encoding))
                        .as("%s labelled %s", encoding, label)
                        .isEqualTo(clean);
                assertThat(parse("\uFEFF" + text, encoding))
                        .as("%s with a mark", encoding)
                        .isEqualTo(clean);
            }
            assertThat(parse(text, "windows-1252"))
                    .as("a code page labelled %s", label)
                    .isEqualTo(clean);
        }
    }

    private static Report parse(String text, String encoding) {
        return Sample.with(text.getBytes(Charset.forName(encoding)), ReportFormats::parse);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void readsWhatATerminalOrALogMadeOfIt(Sample sample) {
        var text = sample.text();
        assertThat(Stream.of(
                                text.replace("\n", "\r\n"),
                                text.replace('\n', '\r'),
                                text.strip(),
                                "\n\n" + text + "\n\n",
                                text.replace("café", "\u001B[1;31mca\u0007fé\u001B[0m"),
                                text.replaceAll("(?m)^.+$", "\u001B[32m$0\u001B[0m"),
                                LOG + text,
                                text + (sample.format().equals("go_cover") ? "" : "Done in 2.1s.\n"))
                        .map(Sample::parse))
                .containsOnly(sample.report());
    }

    @ParameterizedTest
    @MethodSource("toolsJson")
    void readsJsonWithSortedKeysOrWithLogLinesInside(Sample sample) {
        var clean = sample.report();
        var sorted = JsonMapper.builder()
                .enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
                .build();
        var reordered = Sample.parse(LOG + sorted.writeValueAsString(sorted.readTree(sample.text())));
        assertThat(reordered.tests()).containsExactlyInAnyOrderElementsOf(clean.tests());
        assertThat(reordered.findings()).isEqualTo(clean.findings());
        assertThat(Sample.parse(sample.text()
                        .replaceAll("(?s)(.*)\n(.+)", "$1\nWarning: \"left} open\n[WARN] slow\n12:00:01 done\n$2")))
                .isEqualTo(clean);
    }

    @ParameterizedTest
    @MethodSource("toolsJson")
    void readsEveryReportOfSeveralInOneFile(Sample sample) {
        assertThat(Sample.parse(sample.text().strip() + sample.text()))
                .isEqualTo(Report.merge(List.of(sample.report(), sample.report())));
    }

    @ParameterizedTest
    @MethodSource("documents")
    void namesThePlaceWhereADocumentIsCutOff(Sample sample) {
        var text = sample.text().strip();
        for (int length = text.length() - 1; length > 0; length -= 13) {
            var cut = text.substring(0, length);
            assertThatThrownBy(() -> Sample.parse(cut), cut)
                    .isInstanceOf(Problem.class)
                    .hasMessageMatching("(?s)report:\\d+.+");
        }
        assertThatThrownBy(() -> Sample.parse("one\ntwo\n" + text.substring(0, text.length() - 1)))
                .hasMessageStartingWith("report:" + (text.lines().count() + 2) + ":");
    }

    /** Lines of a compiler are picked from any text, so no text is foreign to that parser. */
    @ParameterizedTest
    @MethodSource("samples")
    void takesNoForeignFileForAWholeReport(Sample sample) {
        if (sample.format().equals("compiler")) return;
        for (var foreign : List.of("", "hello\n", "<html><body/></html>", "{\"name\": \"shop\"}", "[1, 2]")) {
            try {
                assertThat(Sample.parse(foreign, sample.format()).gap())
                        .as(foreign)
                        .isNotNull();
            } catch (Problem refusal) {
                assertThat(refusal.message()).startsWith("report:1");
            }
        }
    }

    @Test
    void theManualListsEveryFormat() throws IOException {
        var listed = Pattern.compile("(?m)^\\| `(\\w+)` \\|")
                .matcher(Files.readString(Path.of("../../docs/reports.md")))
                .results()
                .map(row -> row.group(1));
        assertThat(listed).containsExactlyInAnyOrderElementsOf(ReportFormats.names());
    }
}
