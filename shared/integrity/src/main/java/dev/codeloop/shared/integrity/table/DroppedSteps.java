package dev.codeloop.shared.integrity.table;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.HarnessVersions;
import dev.codeloop.shared.integrity.experiment.ExperimentResults;
import dev.codeloop.shared.integrity.experiment.SingleReplay;

/** Finds a build or lint step that fails on the new code, and that the change took away. */
record DroppedSteps(AuditContext context, ExperimentResults results, FindingCollector findings) {

    void judge(ReplayOutcome underBaseHarness) {
        var cause = context.changedHarness().stream()
                .filter(HarnessVersions::mayDropSteps)
                .findFirst();
        if (cause.isEmpty()) return;
        for (var check : underBaseHarness.steps()) {
            if (check.kind() == StepKind.TEST
                    || check.status() != StepStatus.FAIL
                    || !isDropped(check)
                    || onlyInOldTests(check, underBaseHarness)) continue;
            var place = Location.of(
                    cause.get().path(),
                    cause.get().hunks().stream()
                            .findFirst()
                            .map(hunk -> hunk.afterIndex() + 1)
                            .orElse(null));
            var what = "is no longer run. It fails on the new code (" + Texts.clip(check.reason(), 100) + ").";
            boolean passedBefore = results.of(SingleReplay.lintersOnBase(context)).steps().stream()
                    .anyMatch(old -> old.id().equals(check.id()) && old.status() == StepStatus.PASS);
            if (passedBefore)
                findings.block(IntegrityRule.CHECK_DISABLED, place, check.id().text(), what, "");
            else findings.review(IntegrityRule.CHECK_DISABLED, place, check.id().text(), what, "");
        }
    }

    /** Whether the run has no such step, or only one whose command cannot fail, such as {@code true}. */
    private boolean isDropped(ReplayOutcome.StepResult check) {
        return context.run().steps().stream()
                .filter(step -> step.id().equals(check.id())
                        || (step.kind() == check.kind() && step.id().isConfigured()))
                .allMatch(step -> step.command() != null
                        && step.command()
                                .matches("\\s*(true|:|exit 0|echo\\b[^&;|]*|.*(\\|\\||;)\\s*(true|:|exit 0))\\s*"));
    }

    /** The replay has the base's tests, whose errors the change may have fixed. */
    private boolean onlyInOldTests(ReplayOutcome.StepResult check, ReplayOutcome replay) {
        var places = replay.findings().stream()
                .filter(found ->
                        found.step().equals(check.id()) && found.finding().severity() == Severity.ERROR)
                .map(found -> found.finding().location())
                .toList();
        return !places.isEmpty()
                && places.stream()
                        .allMatch(place -> place != null && context.roles().isTestSide(place.file()));
    }
}
