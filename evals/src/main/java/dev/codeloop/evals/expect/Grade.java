package dev.codeloop.evals.expect;

import dev.codeloop.shared.base.text.Texts;

/**
 * The result of one check.
 *
 * @param score the fraction that is met, from 0 to 1
 */
public record Grade(Status status, double score, String detail) {
    /** {@code UNMEASURED} does not count as passed. */
    public enum Status {
        PASSED,
        FAILED,
        UNMEASURED
    }

    public static Grade of(boolean met, String detail) {
        return of(met, met ? 1 : 0, detail);
    }

    public static Grade of(boolean met, double score, String detail) {
        return new Grade(met ? Status.PASSED : Status.FAILED, score, Texts.clip(Texts.plain(detail), 500));
    }

    public static Grade unmeasured(String reason) {
        return new Grade(Status.UNMEASURED, 0, Texts.clip(Texts.plain(reason), 500));
    }

    public boolean passed() {
        return status == Status.PASSED;
    }
}
