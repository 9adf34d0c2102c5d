package dev.codeloop.shared.engine.verify;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.reuse.BackdatedEdits;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunStore;

/** What one run takes from the run before it. */
record PreviousRun(Workspace workspace, String runId) {
    Reuse reuse(Reuse.Terms terms) {
        if (workspace.environment().inCi()) return Reuse.NONE;
        return new RunStore(workspace.project())
                .before(runId)
                .findFirst()
                .flatMap(RunDirectory::tryLoad)
                .map(earlier -> Reuse.of(earlier, workspace, terms))
                .orElse(Reuse.NONE);
    }

    /** Against the last run that recorded its tree, whose build is what the runners' caches hold. */
    void revealBackdatedEdits() {
        var tree = workspace.tree();
        try {
            new RunStore(workspace.project())
                    .recent(manifest -> manifest.status().hasVerdict() && !manifest.imported())
                    .filter(earlier ->
                            !tree.hash().equals(earlier.manifest().source().tree()))
                    .ifPresent(earlier -> BackdatedEdits.reveal(
                            workspace.project().root(),
                            tree,
                            earlier.tree(),
                            requireNonNullElse(earlier.manifest().finishedAt(), tree.takenAt())));
        } catch (Problem damaged) {
            // With no record to go by, the runner decides.
        }
    }
}
