package dev.codeloop.shared.integrity.audit;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.engine.scratch.TreeOverlay;

/** The experiments that replay one tree as it is, and mend nothing in it. */
record SingleReplay(String purpose, TreeOverlay tree, ReplayScope scope) implements Experiment<ReplayOutcome> {
    /** Shows what was broken before the change. */
    static SingleReplay baseTestsOnBaseCode(AuditContext context) {
        return new SingleReplay("the base", TreeOverlay.ofBase(context.changes()), context.scope());
    }

    static SingleReplay lintersOnBase(AuditContext context) {
        return new SingleReplay("the base", TreeOverlay.ofBase(context.changes()), ReplayScope.LINT);
    }

    /** Shows which tests fail only because they run in a scratch tree. */
    static SingleReplay newTestsOnNewCode(AuditContext context) {
        return new SingleReplay(
                "the new tests on the new code", context.current().tree(), context.scope());
    }

    /** Shows whether a failure of the base's tests was chance. */
    static SingleReplay secondTry(AuditContext context, Suite baseTests) {
        return new SingleReplay("the base's tests on the new code once more", baseTests.tree(), context.scope());
    }

    @Override
    public ReplayOutcome run(AuditContext context, ScratchTrees trees) {
        return trees.run(purpose, tree, scope);
    }
}
