package dev.codeloop.shared.operations.badge;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;

/**
 * The result of {@code badge}. The exit code is 0 even if the gate failed.
 *
 * @param message the text on the badge
 * @param file from the project's root, if it is inside the project
 */
public record BadgeResult(String runId, boolean passed, int confidenceScore, String message, String file)
        implements Result {

    @Override
    public void writeText(TextPage page, Style style) {
        page.line("Wrote %s: %s".formatted(style.path(file, null), message));
    }
}
