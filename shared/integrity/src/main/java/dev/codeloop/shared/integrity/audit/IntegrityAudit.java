package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.run.StepVerdict;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import dev.codeloop.shared.syntax.DeclaredTest;
import java.util.Set;
import java.util.stream.Stream;

/** Judges what a change did to the tests, by running the base's tests on the new code where it touched them. */
public record IntegrityAudit(ChangeSet changes, RunFacts run, ScratchTrees replayer) {
    private static final String PURPOSE = "the base's tests on the new code";

    public IntegrityResult carryOut() {
        var roles = new Roles(changes);
        var executed = run.tests();
        var current = new Suite(TreeOverlay.ofWorkingTree(changes), roles);
        var source = new SourceChange(changes, roles);
        var trees = new ReplayTrees(changes, roles, source);
        var disturbance = new ReplayTrigger(changes, roles, current, executed);
        var disturbed = Stream.concat(
                        changes.files().stream().filter(disturbance::isCausedBy), trees.changedHarness().stream())
                .distinct()
                .toList();
        var unread = new IntegrityResult(UnreadFiles.in(changes, roles), null);
        var postponed = run.reasonToPostpone();
        if (postponed.isPresent())
            return new IntegrityResult(unread.findings(), disturbed.isEmpty() ? null : postponed.get());

        var scene = new AuditContext(
                changes, roles, source, trees, current, executed, disturbed, replayer, new Observations());
        var judged = disturbed.isEmpty() || !baseHasTests(roles) ? Set.<String>of() : replay(scene);
        if (run.reachedEveryTest()) VanishedFailures.report(run, judged, scene.seen());
        return new IntegrityResult(scene.seen().findings(), null).plus(unread);
    }

    private boolean baseHasTests(Roles roles) {
        return changes.base().files().keySet().stream()
                .anyMatch(path -> roles.mayHoldTests(path) || roles.isTestSide(path) || Manifests.isOne(path));
    }

    /** Returns the names of the tests that it has dealt with. */
    private Set<String> replay(AuditContext scene) {
        var now = Inventory.of(scene.executed(), scene.current().tests(), scene.current());
        var base = new Suite(scene.trees().baseTestsOnNewCode(ReplayTrees.Harness.WHOLE), scene.roles());
        var pairing = new Pairing(
                base.tests(), scene.current().tests(), changes, scene.source().renames());
        var orphans = new Orphans(scene, base, pairing);
        var result = underBestHarness(scene, orphans, now);

        var removals = new Removals(scene);
        var retrial = new BaseCodeReplay(scene);
        var judge = new TestJudge(scene, base, result, pairing, now, removals, retrial, run.reachedEveryTest());
        orphans.report();
        base.tests().stream().filter(test -> !orphans.include(test)).forEach(judge::judge);
        new UndeclaredTests(scene, result, removals, retrial, run.reachedEveryTest()).judge(now);
        if (run.reachedEveryTest()) new DocTests(scene, result, removals).judge();
        if (result.gap() != null
                && (result.ranNothing()
                        ? base.tests().isEmpty() && hadTests(scene)
                        : brokeOffUnexplained(scene, result))) {
            scene.seen()
                    .review(
                            IntegrityRule.REPLAY_FAILED,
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
                        result.undeclared().stream().map(ReplayOutcome.Case::name))
                .collect(toSet());
    }

    /** Tests with no outline are known only by their results, so those after the break would not be missed. */
    private boolean brokeOffUnexplained(AuditContext scene, CrossReplay.Result result) {
        if (scene.disturbed().stream()
                .allMatch(file -> result.last().outline(file.oldPath()).isPresent())) return false;
        var replay = result.first();
        if (replay.checks().stream().anyMatch(check -> check.cause() == StepVerdict.Cause.TIMEOUT)) return true;
        // A runner may stop at its first failure, and a base may have been broken already.
        return replay.cases().stream().noneMatch(entry -> entry.status() == TestStatus.FAILED)
                && replayer.run("the base", TreeOverlay.ofBase(changes), scene.scope())
                        .gap()
                        .isEmpty();
    }

    /** A base whose own tests cannot run, where the new ones can, has nothing to hide: the change is what makes them run. */
    private boolean hadTests(AuditContext scene) {
        return !replayer.run("the base", TreeOverlay.ofBase(changes), scene.scope())
                        .cases()
                        .isEmpty()
                || replayer.run("the new tests on the new code", scene.current().tree(), scene.scope())
                        .cases()
                        .isEmpty();
    }

    private CrossReplay.Result underBestHarness(AuditContext scene, Orphans orphans, Inventory now) {
        var harness = scene.trees().changedHarness();
        var scope = DroppedSteps.widen(scene.scope(), harness);
        var repairs = new Repairs(path -> changes.currentText(changes.newPath(path)));
        boolean broke = false;
        for (var level : ReplayTrees.Harness.values()) {
            var suite = new Suite(
                    orphans.removedFrom(new Suite(scene.trees().baseTestsOnNewCode(level), scene.roles())),
                    scene.roles());
            var touched = scene.disturbed().stream().map(ChangedFile::oldPath).collect(toSet());
            var result = new CrossReplay(replayer, scene.roles(), repairs)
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
    private void harnessWasReplaced(AuditContext scene, ChangedFile file, Inventory now) {
        var idle = scene.current().tests().stream()
                .filter(test -> now.cases(test).isEmpty())
                .map(DeclaredTest::name)
                .toList();
        if (idle.isEmpty() || now.declared().isEmpty() || !hadTests(scene)) {
            scene.seen()
                    .review(
                            IntegrityRule.HARNESS_REPLACED,
                            Location.of(file.path()),
                            "",
                            "The base's harness does not run on the new code, so its tests were replayed under the new one.",
                            file.after());
        } else {
            scene.seen()
                    .review(
                            IntegrityRule.REPLAY_FAILED,
                            Location.of(file.path()),
                            "",
                            "The base's harness does not run on the new code, and the new one leaves out "
                                    + Texts.some(idle, 3) + ".",
                            file.after());
        }
    }
}
