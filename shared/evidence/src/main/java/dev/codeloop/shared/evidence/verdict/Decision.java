package dev.codeloop.shared.evidence.verdict;

import java.util.List;

/**
 * The gate's verdict.
 *
 * @param explanation the arithmetic of the score
 * @param next what to do now
 */
public record Decision(
        boolean passed, int score, Recommendation recommendation, List<Gate> gates, String explanation, String next) {
    /** {@code BLOCKED} means that a person is needed. */
    public enum Recommendation {
        READY_FOR_REVIEW,
        CONTINUE_FIXING,
        BLOCKED
    }
}
