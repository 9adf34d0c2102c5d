package dev.codeloop.shared.operations.hook;

import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.workspace.InputRecord;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.hosts.hook.HookSessionStore;
import dev.codeloop.shared.operations.gatecheck.ChangeState;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Tells whether an agent's session has changed anything that the checks could notice. */
record SessionChange(Workspace workspace, HookSessionStore store) {
    private static final String INPUTS = "inputs.json";

    /** Records the inputs that git ignores, such as {@code .env}. A resumed session keeps its first record. */
    void recordIgnoredInputs() {
        if (store.read(INPUTS, InputRecord.class).isEmpty())
            store.write(INPUTS, workspace.inputs().record());
    }

    /**
     * True only if it is certain that nothing changed. With a missing or unreadable base, the gate must run.
     *
     * @param began when the session began, if that is known
     */
    boolean isEmpty(Optional<Instant> began) {
        return changedFiles().filter(List::isEmpty).isPresent()
                && store.read(INPUTS, InputRecord.class)
                        .filter(this::hasChangedSince)
                        .isEmpty()
                && began.filter(this::hasInvalidatedPassSince).isEmpty();
    }

    /** Also compares permissions, which git ignores if {@code core.fileMode} is false. */
    private boolean hasChangedSince(InputRecord start) {
        return !workspace.inputs().codeChangedSince(start).isEmpty()
                || !workspace
                        .tree()
                        .permissionsChangedSince(
                                start.permissions(), start.permissions().keySet())
                        .isEmpty();
    }

    /** Whether the folder is part of this project, and none of its files has changed. */
    boolean isUnchangedSubfolder(Path folder) {
        var root = workspace.project().root();
        if (!folder.startsWith(root)
                || !GitRepository.workTreeAround(folder).equals(GitRepository.workTreeAround(root))) return false;
        var prefix = PathNames.relative(root, folder) + "/";
        return workspace.tree().files().keySet().stream().anyMatch(path -> path.startsWith(prefix))
                && changedFiles()
                        .filter(files ->
                                files.stream().noneMatch(file -> file.path().startsWith(prefix)))
                        .isPresent();
    }

    private Optional<List<FileChange>> changedFiles() {
        return Workspace.ifReadable(() ->
                workspace.base(null).map(base -> ChangeSet.paths(base, workspace.tree(), workspace.leftBehind())));
    }

    /** Whether a run passed on this same tree during the session, and an ignored input has changed since. */
    private boolean hasInvalidatedPassSince(Instant began) {
        try {
            return ChangeState.latestRun(workspace.project())
                    .filter(run -> run.manifest().status() == RunStatus.PASS
                            && run.manifest().startedAt().isAfter(began)
                            && workspace
                                    .tree()
                                    .hash()
                                    .equals(run.manifest().source().tree()))
                    .filter(run -> !workspace.validity(run).holds())
                    .isPresent();
        } catch (Problem damaged) {
            return true;
        }
    }
}
