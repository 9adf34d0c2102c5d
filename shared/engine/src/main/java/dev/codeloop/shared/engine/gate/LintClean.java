package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.FindingCounts;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;

/** The linters report no new error, and under the strict preset no new warning either. */
final class LintClean implements GateRule {
    static final String NAME = "lint_clean";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int weight() {
        return 10;
    }

    @Override
    public boolean blocksUnder(Preset preset) {
        return preset.isAtLeast(Preset.STANDARD);
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        var steps = facts.steps(StepKind.LINT);
        if (steps.isEmpty()) return new Verdict.NotApplicable("there is no linter");
        var news = facts.lintComparison();
        if (news == null) return Verdict.ofSteps(steps, step -> policy.failsLint(step));
        var judged = steps.stream()
                .map(step -> policy.failsLint(step) ? judgedByNewFindings(step, news, policy) : step)
                .toList();
        var verdict = Verdict.ofSteps(judged, step -> step.status() == StepStatus.FAIL);
        var all = FindingCounts.ofSteps(steps);
        return verdict instanceof Verdict.Met
                ? new Verdict.Met("no new " + (policy.preset() == Preset.STRICT ? "finding" : "error") + " among "
                        + all.describe())
                : verdict;
    }

    /**
     * Judges a lint step by its new findings. A failed step passes only if its findings explain the failure and the
     * base had them too.
     */
    private static StepRecord judgedByNewFindings(StepRecord step, GateFacts.LintComparison news, Policy policy) {
        if (step.tests().failed() > 0 || (step.status() != StepStatus.PASS && step.status() != StepStatus.FAIL))
            return step;
        var all = step.findings();
        var fresh = FindingCounts.of(news.findings().stream()
                .filter(found -> found.step().equals(step.id()))
                .map(RecordedFinding::finding)
                .toList());
        boolean failedOnWarnings = step.status() == StepStatus.FAIL && all.error() == 0;
        if (failedOnWarnings
                && (all.warning() == 0
                        || step.cause() != StepVerdict.Cause.EXIT_CODE
                        || !news.failedOnBase().contains(step.id()))) {
            return step;
        }
        if (step.cause() != null && !failedOnWarnings) return step;
        boolean warningsCount = failedOnWarnings || policy.preset() == Preset.STRICT;
        if (fresh.error() == 0 && (fresh.warning() == 0 || !warningsCount))
            return step.judged(StepVerdict.of(StepStatus.PASS, step.reason()));
        return step.judged(StepVerdict.of(
                StepStatus.FAIL,
                fresh.equals(all) ? step.reason() : "new: %s; in all: %s".formatted(fresh.describe(), all.describe())));
    }
}
