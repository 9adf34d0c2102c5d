package dev.codeloop.shared.engine.report;

import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.report.Report;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;

/** A small model-written report in one format, from {@code reports/<format>.<xml|json|txt>} among the test resources. */
public record Sample(String format, String syntax, String text) {
    static List<Sample> all() {
        return ReportFormats.names().stream().map(Sample::of).toList();
    }

    static Sample of(String format) {
        for (var syntax : List.of("xml", "json", "txt")) {
            try (var content = Sample.class.getResourceAsStream("/reports/" + format + "." + syntax)) {
                if (content != null)
                    return new Sample(
                            format,
                            syntax,
                            new String(content.readAllBytes(), StandardCharsets.UTF_8).replace("\r", ""));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        throw new AssertionError("the format " + format + " needs a sample in src/test/resources/reports");
    }

    public static Report parse(String content) {
        return parse(content, ReportFormats.AUTO);
    }

    public static Report parse(String content, String format) {
        return with(content.getBytes(StandardCharsets.UTF_8), source -> ReportFormats.parse(source, format));
    }

    /** Applies the action to a file that messages call "report". */
    static <T> T with(byte[] content, Function<ReportSource, T> action) {
        try {
            var file = Files.write(Files.createTempFile("report", null), content);
            try {
                return action.apply(new ReportSource(file, "report"));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Report report() {
        return parse(text);
    }

    @Override
    public String toString() {
        return format;
    }
}
