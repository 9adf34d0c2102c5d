package dev.codeloop.evals.job;

import org.jspecify.annotations.Nullable;

/**
 * The result of a workflow's stage.
 *
 * @param rounds how often its work was done, before and after a recovery
 * @param changes absent if it did not run
 */
public record StageResult(
        String name,
        Status status,
        String summary,
        int rounds,
        @Nullable Changes changes) {
    /** A stage is {@code NOT_RUN} if an earlier one failed, or if it is a recovery stage that was not needed. */
    public enum Status {
        PASSED,
        FAILED,
        SKIPPED,
        NOT_RUN
    }
}
