package dev.codeloop.shared.integrity.experiment;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.DeletedCode;
import java.util.Optional;

/** Do the base's tests pass once the deleted branches are back in the new code? Empty if no branch was deleted. */
public record DeletedCodePutBack(TreeOverlay baseTests) implements Experiment<Optional<ReplayOutcome>> {
    @Override
    public Optional<ReplayOutcome> run(AuditContext context, ScratchTrees trees) {
        return new DeletedCode(context.source())
                .putBackIn(baseTests)
                .map(tree -> trees.run("the base's tests with the deleted code put back", tree, context.scope()));
    }
}
