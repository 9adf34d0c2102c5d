package dev.codeloop.shared.engine.verify;

import static java.util.Objects.requireNonNull;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.FileRole;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.TestFocus;
import dev.codeloop.shared.engine.workspace.InputRecord;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.TestCounts;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the files from which {@code --scope affected} selects tests. */
final class AffectedScope {

    private AffectedScope() {}

    /**
     * The files changed since the last full passing run, or else since the base, plus the files of the tests that
     * failed last time. Empty if all tests must run: there is nothing to compare with, nothing changed, or an ignored
     * input changed.
     */
    static Optional<TestFocus> of(Workspace workspace, Optional<BaseTree> base) {
        var project = workspace.project();
        var tree = workspace.tree();
        var store = new RunStore(project);
        try {
            var passing = store.recent(
                    run -> run.status() == RunStatus.PASS && run.selection().coversEverything() && !run.imported());
            // Any test may read an ignored input.
            if (passing.flatMap(run -> InputRecord.of(project, run))
                    .filter(then -> !workspace.inputs().codeChangedSince(then).isEmpty())
                    .isPresent()) return Optional.empty();
            var changed = passing.map(earlier -> earlier.tree().changedIn(tree))
                    .or(() -> base.map(chosen -> ChangeSet.paths(chosen, tree, List.of()).stream()
                            .map(FileChange::path)
                            .toList()))
                    .orElse(List.of());
            var failed = store
                    .recent(run -> run.status().hasVerdict())
                    .filter(run -> TestCounts.ofSteps(run.manifest().steps()).failed() > 0)
                    .stream()
                    .flatMap(run -> run.tests().stream())
                    .filter(recorded -> recorded.test().failure() != null)
                    .flatMap(recorded -> Stream.of(
                                    recorded.test().location(),
                                    requireNonNull(recorded.test().failure()).location())
                            .filter(Objects::nonNull)
                            .limit(1))
                    .map(Location::file)
                    .filter(file -> tree.files().containsKey(file))
                    .distinct()
                    .toList();
            if (changed.isEmpty()) return Optional.empty();
            var files = Stream.concat(
                            failed.stream(), changed.stream().filter(path -> FileRoles.of(path) != FileRole.DOCUMENT))
                    .distinct()
                    .map(project.root()::resolve)
                    .toList();
            return Optional.of(new TestFocus(
                    files, failed.stream().map(project.root()::resolve).toList(), null));
        } catch (Problem damaged) {
            return Optional.empty();
        }
    }
}
