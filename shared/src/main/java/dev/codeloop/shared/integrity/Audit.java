package dev.codeloop.shared.integrity;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.artifact.RunStore;
import dev.codeloop.shared.artifact.StepStatus;
import dev.codeloop.shared.artifact.StepVerdict;
import dev.codeloop.shared.artifact.StoredRun;
import dev.codeloop.shared.integrity.outline.DeclaredTest;
import dev.codeloop.shared.integrity.outline.Language;
import dev.codeloop.shared.integrity.replay.Mixture;
import dev.codeloop.shared.integrity.replay.Replay;
import dev.codeloop.shared.integrity.replay.Replayer;
import dev.codeloop.shared.project.change.ChangeSet;
import dev.codeloop.shared.project.change.ChangedFile;
import dev.codeloop.shared.stack.StepKind;
import dev.codeloop.shared.text.Texts;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Judges what a change did to the tests, by running the base's tests on the new code where it touched them. */
public record Audit(ChangeSet changes, RunStore store, StoredRun run, Replayer replayer) {
    private static final String PURPOSE = "the base's tests on the new code";

    /** @param fresh whether the run is about the tree as it is now */
    public Integrity carryOut(boolean fresh) {
        var roles = new Roles(changes);
        var executed = run.tests().stream()
                .map(recorded -> Replay.Case.of(recorded, null))
                .toList();
        var current = new Suite(Mixture.ofWorkingTree(changes), roles);
        var source = new SourceChange(changes, roles);
        var trees = new ReplayTrees(changes, roles, source);
        var disturbance = new Disturbance(changes, roles, current, executed);
        var disturbed = Stream.concat(
                        changes.files().stream().filter(disturbance::isCausedBy), trees.changedHarness().stream())
                .distinct()
                .toList();
        var unread = new Integrity(UnreadFiles.in(changes, roles), null);
        var postponed = whyNotNow(fresh);
        if (postponed.isPresent())
            return new Integrity(unread.findings(), disturbed.isEmpty() ? null : postponed.get());

        var scene =
                new Scene(changes, roles, source, trees, current, executed, disturbed, replayer, new Observations());
        var judged = disturbed.isEmpty() || !baseHasTests(roles) ? Set.<String>of() : replay(scene);
        if (isComplete()) new VanishedFailures(store, run, changes, executed).report(judged, scene.seen());
        return new Integrity(scene.seen().findings(), null).plus(unread);
    }

    private Optional<String> whyNotNow(boolean fresh) {
        if (!fresh) return Optional.of("the change touches tests, which are replayed once the evidence is current");
        if (!run.manifest().selection().coversEverything())
            return Optional.of("the change touches tests, which are replayed after a full run");
        boolean stopped = run.steps().stream()
                .anyMatch(step -> step.kind() == StepKind.TEST
                        && (step.status() == StepStatus.SKIPPED
                                || step.cause() == StepVerdict.Cause.MISSING_TOOLCHAIN
                                || step.cause() == StepVerdict.Cause.MISSING_DEPENDENCY));
        return stopped
                ? Optional.of("the change touches tests, which are replayed once they can run")
                : Optional.empty();
    }

    private boolean baseHasTests(Roles roles) {
        return changes.base().files().keySet().stream()
                .anyMatch(path -> roles.mayHoldTests(path) || roles.isTestSide(path) || Manifests.isOne(path));
    }

    /** After a failure, a test that was not run may simply not have been reached. */
    private boolean isComplete() {
        return run.steps().stream().noneMatch(step -> step.kind() == StepKind.TEST && step.status() == StepStatus.FAIL);
    }

    /** Returns the names of the tests that it has dealt with. */
    private Set<String> replay(Scene scene) {
        var now = Inventory.of(scene.executed(), scene.current().tests(), scene.current());
        var base = new Suite(scene.trees().baseTestsOnNewCode(ReplayTrees.Harness.WHOLE), scene.roles());
        var pairing = new Pairing(
                base.tests(), scene.current().tests(), changes, scene.source().renames());
        var orphans = new Orphans(scene, base, pairing);
        var result = underBestHarness(scene, orphans, now);

        var removals = new Removals(scene);
        var retrial = new Retrial(scene);
        var judge = new Judge(scene, base, result, pairing, now, removals, retrial, isComplete());
        orphans.report();
        base.tests().stream().filter(test -> !orphans.include(test)).forEach(judge::judge);
        new UndeclaredTests(scene, result, removals, retrial, isComplete()).judge(now);
        if (isComplete()) new DocTests(scene, result, removals).judge();
        if (result.gap() != null
                && (result.ranNothing()
                        ? base.tests().isEmpty() && hadTests(scene)
                        : brokeOffUnexplained(scene, result))) {
            scene.seen()
                    .review(
                            Rule.REPLAY_FAILED,
                            Location.of(scene.disturbed().get(0).path()),
                            "",
                            "The base's tests could not be replayed on the new code: " + result.gap(),
                            "");
        }
        removals.judge();
        retrial.judge(new Canary(scene, now).release(retrial.tests()));
        new DroppedSteps(scene, run.steps()).judge(result.first());
        return Stream.concat(
                        base.tests().stream().map(DeclaredTest::name),
                        result.undeclared().stream().map(Replay.Case::name))
                .collect(toSet());
    }

    /** Tests with no outline are known only by their results, so those after the break would not be missed. */
    private boolean brokeOffUnexplained(Scene scene, Reenactment.Result result) {
        if (scene.disturbed().stream()
                .allMatch(file -> Language.of(file.oldPath()).isPresent())) return false;
        var replay = result.first();
        if (replay.checks().stream().anyMatch(check -> check.cause() == StepVerdict.Cause.TIMEOUT)) return true;
        // A runner may stop at its first failure, and a base may have been broken already.
        return replay.cases().stream().noneMatch(entry -> entry.status() == TestStatus.FAILED)
                && replayer.run("the base", Mixture.ofBase(changes), scene.scope())
                        .gap()
                        .isEmpty();
    }

    /** A base whose own tests cannot run, where the new ones can, has nothing to hide: the change is what makes them run. */
    private boolean hadTests(Scene scene) {
        return !replayer.run("the base", Mixture.ofBase(changes), scene.scope())
                        .cases()
                        .isEmpty()
                || replayer.run("the new tests on the new code", scene.current().tree(), scene.scope())
                        .cases()
                        .isEmpty();
    }

    private Reenactment.Result underBestHarness(Scene scene, Orphans orphans, Inventory now) {
        var harness = scene.trees().changedHarness();
        var scope = DroppedSteps.widen(scene.scope(), harness);
        var repairs = new Repairs(path -> changes.currentText(changes.newPath(path)));
        boolean broke = false;
        for (var level : ReplayTrees.Harness.values()) {
            var suite = new Suite(
                    orphans.removedFrom(new Suite(scene.trees().baseTestsOnNewCode(level), scene.roles())),
                    scene.roles());
            var touched = scene.disturbed().stream().map(ChangedFile::oldPath).collect(toSet());
            var result = new Reenactment(replayer, scene.roles(), repairs)
                    .run(
                            PURPOSE,
                            suite,
                            scope,
                            test -> touched.contains(test.file())
                                    || !scene.shared().isEmpty());
            if (level == ReplayTrees.Harness.NONE && broke) harnessWasReplaced(scene, harness.get(0), now);
            if (harness.isEmpty() || level == ReplayTrees.Harness.NONE || !result.ranNothing()) return result;
            broke |= result.gap() != null;
        }
        throw new IllegalStateException("the last harness is always taken");
    }

    /** The old harness cannot say which tests it ran, so every test that is declared has to have run. */
    private void harnessWasReplaced(Scene scene, ChangedFile file, Inventory now) {
        var idle = scene.current().tests().stream()
                .filter(test -> now.cases(test).isEmpty())
                .map(DeclaredTest::name)
                .toList();
        if (idle.isEmpty() || now.declared().isEmpty() || !hadTests(scene)) {
            scene.seen()
                    .review(
                            Rule.HARNESS_REPLACED,
                            Location.of(file.path()),
                            "",
                            "The base's harness does not run on the new code, so its tests were replayed under the new one.",
                            file.after());
        } else {
            scene.seen()
                    .review(
                            Rule.REPLAY_FAILED,
                            Location.of(file.path()),
                            "",
                            "The base's harness does not run on the new code, and the new one leaves out "
                                    + Texts.some(idle, 3) + ".",
                            file.after());
        }
    }
}
