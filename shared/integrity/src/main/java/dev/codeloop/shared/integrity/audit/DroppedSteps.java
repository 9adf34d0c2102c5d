package dev.codeloop.shared.integrity.audit;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import java.util.List;

/** Finds a build or lint step that the change took away, and that would fail. */
record DroppedSteps(AuditContext scene, List<RunFacts.Step> steps) {
    /** Only a change to these files can drop a step, so only then are the linters replayed. */
    static ReplayScope widen(ReplayScope scope, List<ChangedFile> harness) {
        return new ReplayScope(true, harness.stream().anyMatch(HarnessVersions::mayDropSteps), scope.near());
    }

    void judge(ReplayOutcome underBaseHarness) {
        var cause = scene.trees().changedHarness().stream()
                .filter(HarnessVersions::mayDropSteps)
                .findFirst();
        if (cause.isEmpty()) return;
        for (var check : underBaseHarness.checks()) {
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
            var what = "fails on the new code (" + Texts.clip(check.reason(), 100) + "), and is no longer run.";
            boolean passedBefore =
                    scene
                            .replayer()
                            .run("the base", TreeOverlay.ofBase(scene.changes()), ReplayScope.LINT)
                            .checks()
                            .stream()
                            .anyMatch(old -> old.id().equals(check.id()) && old.status() == StepStatus.PASS);
            if (passedBefore)
                scene.seen()
                        .block(IntegrityRule.CHECK_DISABLED, place, check.id().text(), what, "");
            else
                scene.seen()
                        .review(IntegrityRule.CHECK_DISABLED, place, check.id().text(), what, "");
        }
    }

    /** A command that does nothing drops a step as well as its absence does. */
    private boolean isDropped(ReplayOutcome.Check check) {
        return steps.stream()
                .filter(step -> step.id().equals(check.id())
                        || (step.kind() == check.kind() && step.id().isConfigured()))
                .allMatch(step -> step.command() != null
                        && step.command()
                                .matches("\\s*(true|:|exit 0|echo\\b[^&;|]*|.*(\\|\\||;)\\s*(true|:|exit 0))\\s*"));
    }

    private boolean onlyInOldTests(ReplayOutcome.Check check, ReplayOutcome replay) {
        var places = replay.findings().stream()
                .filter(found ->
                        found.step().equals(check.id()) && found.finding().severity() == Severity.ERROR)
                .map(found -> found.finding().location())
                .toList();
        return !places.isEmpty()
                && places.stream()
                        .allMatch(place -> place != null && scene.roles().isTestSide(place.file()));
    }
}
