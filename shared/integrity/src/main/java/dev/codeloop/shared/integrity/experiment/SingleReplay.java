package dev.codeloop.shared.integrity.experiment;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.TestSuite;

/** The experiments that replay one tree as it is, and mend nothing in it. */
public record SingleReplay(String purpose, TreeOverlay tree, ReplayScope scope) implements Experiment<ReplayOutcome> {
    /** Shows what was broken before the change. */
    public static SingleReplay baseTestsOnBaseCode(AuditContext context) {
        return new SingleReplay("the base", TreeOverlay.ofBase(context.changes()), context.scope());
    }

    public static SingleReplay lintersOnBase(AuditContext context) {
        return new SingleReplay("the base", TreeOverlay.ofBase(context.changes()), ReplayScope.LINT);
    }

    /** Shows which tests fail only because they run in a scratch tree. */
    public static SingleReplay newTestsOnNewCode(AuditContext context) {
        return new SingleReplay(
                "the new tests on the new code", context.current().tree(), context.scope());
    }

    /** Shows whether a failure of the base's tests was chance. */
    public static SingleReplay secondTry(AuditContext context, TestSuite baseTests) {
        return new SingleReplay("the base's tests on the new code once more", baseTests.tree(), context.scope());
    }

    @Override
    public ReplayOutcome run(AuditContext context, ScratchTrees trees) {
        return trees.run(purpose, tree, scope);
    }
}
