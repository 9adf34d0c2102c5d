package dev.codeloop.shared.operations.badge;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;

/**
 * The answer of {@code badge}. Writing the badge of a failed gate is a success.
 *
 * @param message the words on the badge
 * @param file from the project's root, if it lies there
 */
public record BadgeResult(String runId, boolean passed, int confidenceScore, String message, String file)
        implements Result {

    @Override
    public void writeText(TextPage page, Style style) {
        page.line("Wrote %s: %s".formatted(style.path(file, null), message));
    }
}
