package dev.codeloop.shared.operations.badge;

import dev.codeloop.shared.evidence.view.Result;

/**
 * The answer of {@code badge}. Writing the badge of a failed gate is a success.
 *
 * @param message the words on the badge
 * @param file from the project's root, if it lies there
 */
public record BadgeResult(String runId, boolean passed, int confidenceScore, String message, String file)
        implements Result {}
