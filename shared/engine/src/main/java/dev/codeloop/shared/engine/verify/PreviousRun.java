package dev.codeloop.shared.engine.verify;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.reuse.BackdatedEdits;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunStore;

/** What a new run needs from the previous one: reusable results, and the tree that was last built. */
record PreviousRun(Workspace workspace, String runId) {
    Reuse reuse(Reuse.Options options) {
        if (workspace.environment().inCi()) return Reuse.NONE;
        return new RunStore(workspace.project())
                .before(runId)
                .findFirst()
                .flatMap(RunDirectory::tryLoad)
                .map(earlier -> Reuse.of(earlier, workspace, options))
                .orElse(Reuse.NONE);
    }

    /** Compares with the last run that recorded its tree, since the build tools' caches come from that run. */
    void touchBackdatedEdits() {
        var tree = workspace.tree();
        try {
            new RunStore(workspace.project())
                    .recent(manifest -> manifest.status().hasVerdict() && !manifest.imported())
                    .filter(earlier ->
                            !tree.hash().equals(earlier.manifest().source().tree()))
                    .ifPresent(earlier -> BackdatedEdits.touch(
                            workspace.project().root(),
                            tree,
                            earlier.tree(),
                            requireNonNullElse(earlier.manifest().finishedAt(), tree.takenAt())));
        } catch (Problem damaged) {
            // Without a readable record, rely on the build tool's own check.
        }
    }
}
