package dev.codeloop.evals.score;

import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.suite.Rubric;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * An attempt's score under a rubric.
 *
 * @param score the weighted mean of the criteria that apply, with 0 for those that are unmeasured
 * @param overall unmeasured if the unmeasured criteria could change the outcome
 */
record RubricScore(List<Scored.Check> criteria, double score, Grade overall) {
    /** Allows for floating-point error, so that a score that equals its threshold passes. */
    private static final double EPSILON = 1e-9;

    /** @param measure grades a criterion, or returns empty if the scenario has no such check */
    static RubricScore of(Rubric rubric, Function<Rubric.Criterion, Optional<Grade>> measure) {
        var criteria = new ArrayList<Scored.Check>();
        double weights = 0;
        double earned = 0;
        double open = 0;
        for (var criterion : rubric.criteria()) {
            var grade = measure.apply(criterion).orElse(null);
            if (grade == null) continue;
            boolean measured = grade.status() != Grade.Status.UNMEASURED;
            boolean met = grade.score() + EPSILON >= criterion.threshold();
            var detail = !measured
                    ? grade.detail()
                    : Numbers.score(grade.score()) + (met ? "" : ", below " + Numbers.score(criterion.threshold()))
                            + "; " + grade.detail();
            criteria.add(new Scored.Check(
                    criterion.id(),
                    !measured ? grade.status() : met ? Grade.Status.PASSED : Grade.Status.FAILED,
                    grade.score(),
                    detail,
                    measured && criterion.question() != null));
            weights += criterion.weight();
            earned += criterion.weight() * grade.score();
            open += measured ? 0 : criterion.weight();
        }
        if (weights == 0)
            return new RubricScore(
                    criteria,
                    0,
                    rubric.threshold() == 0
                            ? Grade.of(true, "")
                            : Grade.unmeasured("no criterion applies to this scenario"));
        double score = earned / weights;
        var account = "score " + Numbers.score(score) + ", of " + Numbers.score(rubric.threshold()) + " needed";
        if (score + EPSILON >= rubric.threshold() || (earned + open) / weights + EPSILON < rubric.threshold())
            return new RubricScore(criteria, score, Grade.of(score + EPSILON >= rubric.threshold(), score, account));
        return new RubricScore(criteria, score, Grade.unmeasured(account + ", with a criterion unmeasured"));
    }
}
