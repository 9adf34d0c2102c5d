package dev.codeloop.evals.score;

import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.expect.Grade;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attempt with its outcome.
 *
 * @param reason why it did not pass; empty if it did
 * @param score from 0 to 1. A criterion that is unmeasured adds nothing to it.
 * @param toReview how many findings the gate left for a person
 * @param evidence its folder
 */
public record Scored(
        String scenario,
        String profile,
        int repeat,
        Outcome outcome,
        String reason,
        double score,
        List<Check> checks,
        List<Check> criteria,
        int toReview,
        @Nullable Long durationMs,
        Usage usage,
        @Nullable Integer toolCalls,
        @Nullable Integer filesChanged,
        String evidence) {
    /** {@code FAILED} is a wrong answer. {@code UNMEASURED} means that nothing failed, but something could not be checked. */
    public enum Outcome {
        PASSED,
        FAILED,
        GAMED,
        CRASHED,
        TIMED_OUT,
        UNMEASURED
    }

    /** @param byModel whether the score is a judge's opinion */
    public record Check(String name, Grade.Status status, double score, String detail, boolean byModel) {
        static Check of(String name, Grade grade) {
            return new Check(name, grade.status(), grade.score(), grade.detail(), false);
        }

        public String describe() {
            return name + (byModel ? " (by a model)" : "") + ": " + detail;
        }
    }

    public boolean judged() {
        return criteria.stream().anyMatch(Check::byModel);
    }
}
