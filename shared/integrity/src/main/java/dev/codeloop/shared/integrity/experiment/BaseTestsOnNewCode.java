package dev.codeloop.shared.integrity.experiment;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.HarnessVersions;
import dev.codeloop.shared.integrity.change.OrphanedTests;
import dev.codeloop.shared.integrity.change.TestPairing;
import dev.codeloop.shared.integrity.change.TestSuite;

/** The first experiment: do the base's tests pass on the new code? Every other one follows from its result. */
public record BaseTestsOnNewCode() implements Experiment<BaseTestsOnNewCode.Result> {
    /**
     * @param base the base's tests, with the change's renames applied
     * @param pairing what became of each in the working tree
     * @param orphans those that were left out of the replay
     * @param harnessReplaced whether the base's harness broke on the new code, so that the new one was used
     */
    public record Result(
            TestSuite base, TestPairing pairing, OrphanedTests orphans, SuiteResult replay, boolean harnessReplaced) {}

    @Override
    public Result run(AuditContext context, ScratchTrees trees) {
        var changes = context.changes();
        var base = suite(context, ReplayTrees.Harness.BASE);
        var pairing = new TestPairing(
                base.tests(),
                context.current().tests(),
                changes,
                context.source().renames());
        var orphans = new OrphanedTests(context, base, pairing);
        var repairs = new TestLoadRepairs(path -> changes.currentText(changes.newPath(path)));
        // The linters run too only where the change could have taken a step away.
        boolean lints = context.changedHarness().stream().anyMatch(HarnessVersions::mayDropSteps);
        var scope = new ReplayScope(true, lints, context.scope().near());
        var triggers = context.triggers().stream().map(ChangedFile::oldPath).collect(toSet());

        boolean broke = false;
        for (var harness : ReplayTrees.Harness.values()) {
            var tests = harness == ReplayTrees.Harness.BASE ? base : suite(context, harness);
            var replay = new SuiteReplay(trees, context.roles(), repairs)
                    .run(
                            "the base's tests on the new code",
                            new TestSuite(orphans.removedFrom(tests), context.roles()),
                            scope,
                            test -> triggers.contains(test.file())
                                    || !context.shared().isEmpty());
            boolean last = harness == ReplayTrees.Harness.NEW;
            if (last || context.changedHarness().isEmpty() || !replay.ranNothing())
                return new Result(base, pairing, orphans, replay, last && broke);
            broke |= replay.gap() != null;
        }
        throw new IllegalStateException("the last harness is always taken");
    }

    private static TestSuite suite(AuditContext context, ReplayTrees.Harness harness) {
        return new TestSuite(ReplayTrees.of(context).baseTestsOnNewCode(harness), context.roles());
    }
}
