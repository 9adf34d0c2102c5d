package dev.codeloop.shared.operations.report;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code report}.
 *
 * @param text the report itself, for an agent, if it is Markdown and fits
 */
public record WrittenReport(
        String runId,
        Format format,
        String file,
        long bytes,
        @Nullable String text) implements Result {
    /** What a run can be written as. */
    public enum Format {
        MARKDOWN("md"),
        JUNIT("xml"),
        SARIF("sarif"),
        HTML("html"),
        CSV("csv");

        private final String extension;

        Format(String extension) {
            this.extension = extension;
        }

        String extension() {
            return extension;
        }
    }

    @Override
    public Optional<Result> smaller() {
        return text == null ? Optional.empty() : Optional.of(new WrittenReport(runId, format, file, bytes, null));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        if (text != null) page.indented("", text).gap();
        page.line("Wrote " + style.path(file, null) + " (" + Texts.bytes(bytes) + ").");
    }
}
