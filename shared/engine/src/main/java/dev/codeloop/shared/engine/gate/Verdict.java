package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import java.util.List;
import java.util.function.Predicate;

/** What a rule found. Absent evidence has a type of its own, so that it can never look like success. */
sealed interface Verdict {
    String evidence();

    record Met(String evidence) implements Verdict {}

    /** @param share how much of the rule is met, from 0 to below 1 */
    record Missed(double share, String evidence) implements Verdict {}

    /** Met because a person accepted what would otherwise count against it. */
    record Waived(String evidence) implements Verdict {}

    record Unmeasured(String evidence) implements Verdict {}

    record NotApplicable(String evidence) implements Verdict {}

    /**
     * Met if all the steps passed. Missed if one failed, with the share that passed as its score. Otherwise unmeasured.
     */
    static Verdict ofSteps(List<StepRecord> steps, Predicate<StepRecord> failed) {
        var failures = steps.stream().filter(failed).toList();
        var unproved = steps.stream()
                .filter(step -> step.status() != StepStatus.PASS && !failed.test(step))
                .toList();
        if (!failures.isEmpty())
            return new Missed(
                    (steps.size() - failures.size() - unproved.size()) / (double) steps.size(), reasons(failures));
        if (!unproved.isEmpty()) return new Unmeasured(reasons(unproved));
        return new Met(Texts.some(steps.stream().map(step -> step.id().text()).toList(), 3) + " passed");
    }

    private static String reasons(List<StepRecord> steps) {
        var first = steps.get(0).id() + ": " + Texts.clip(steps.get(0).reason(), 200);
        return steps.size() == 1 ? first : first + " (and " + Texts.count(steps.size() - 1, "more step") + ")";
    }
}
