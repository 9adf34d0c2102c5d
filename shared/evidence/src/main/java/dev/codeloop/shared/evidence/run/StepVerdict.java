package dev.codeloop.shared.evidence.run;

import org.jspecify.annotations.Nullable;

/**
 * A step's status and the reason for it.
 *
 * @param cause what went wrong beyond the tests and findings that the step reported
 * @param fix what to do about the cause
 */
public record StepVerdict(
        StepStatus status,
        String reason,
        @Nullable Cause cause,
        @Nullable String fix) {
    /** What can go wrong with a step as a whole. */
    public enum Cause {
        EXIT_CODE,
        TIMEOUT,
        MISSING_TOOLCHAIN,
        MISSING_DEPENDENCY,
        NO_REPORT,
        INCOMPLETE_REPORT,
        INVALID_REPORT,
        NO_TESTS
    }

    public static StepVerdict of(StepStatus status, String reason) {
        return new StepVerdict(status, reason, null, null);
    }
}
