package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.TestCounts;
import java.util.List;
import java.util.stream.Collectors;

/** A run's status and its reason in a line. */
record RunVerdict(RunStatus status, String summary) {
    static RunVerdict of(List<StepRecord> steps, List<String> changedDuringRun, Selection selection) {
        // Even a failure cannot be trusted if it may come from a file that was half edited.
        if (!changedDuringRun.isEmpty())
            return inconclusive(Texts.some(changedDuringRun, 3) + " changed while the checks ran");
        var failed = withStatus(steps, StepStatus.FAIL);
        if (!failed.isEmpty()) return new RunVerdict(RunStatus.FAIL, reasons(failed));
        var unproved =
                steps.stream().filter(step -> step.status() != StepStatus.PASS).toList();
        if (!unproved.isEmpty())
            return inconclusive(reasons(unproved.stream()
                    .filter(step -> step.status() != StepStatus.SKIPPED)
                    .toList()));
        if (selection.skipTests()) return inconclusive("nothing failed, but the tests were skipped on request");
        if (TestCounts.ofSteps(steps).executed() == 0 && (selection.affected() || selection.shard() != null))
            return inconclusive("nothing failed, but no test ran (" + selection.describe() + ")");
        if (steps.isEmpty()) return inconclusive("no build, lint or test step was found");
        var tests = TestCounts.ofSteps(steps);
        if (tests.executed() == 0) return inconclusive("nothing failed, but no test was found");
        var notes = (steps.stream().anyMatch(StepRecord::exitCodeOnly) ? " (by exit code only, with no report)" : "")
                + (selection.describe().isEmpty() ? "" : " (" + selection.describe() + ")");
        return new RunVerdict(RunStatus.PASS, "tests: " + tests.describe() + notes);
    }

    private static RunVerdict inconclusive(String summary) {
        return new RunVerdict(RunStatus.INCONCLUSIVE, summary);
    }

    private static List<StepRecord> withStatus(List<StepRecord> steps, StepStatus status) {
        return steps.stream().filter(step -> step.status() == status).toList();
    }

    private static String reasons(List<StepRecord> steps) {
        var shown = steps.stream()
                .limit(3)
                .map(step -> step.id() + ": " + Texts.clip(step.reason(), 200))
                .collect(Collectors.joining("; "));
        return steps.size() <= 3 ? shown : shown + "; and " + Texts.count(steps.size() - 3, "more step");
    }
}
