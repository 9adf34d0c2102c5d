package dev.codeloop.shared.integrity.audit;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that the parts of an audit share.
 *
 * @param executed the results of the run under judgement
 * @param disturbed the changed files that may bear on the base's tests
 */
record AuditContext(
        ChangeSet changes,
        Roles roles,
        SourceChange source,
        ReplayTrees trees,
        Suite current,
        List<ReplayOutcome.Case> executed,
        List<ChangedFile> disturbed,
        ScratchTrees replayer,
        Observations seen) {
    ReplayScope scope() {
        return ReplayScope.testsNear(disturbed.stream()
                .flatMap(file -> Stream.of(file.oldPath(), file.path()))
                .map(HarnessVersions::outsideSettingsFolder)
                .toList());
    }

    /** The disturbed files that tests share, or that can reach beyond themselves. */
    List<ChangedFile> shared() {
        return disturbed.stream()
                .filter(file -> roles.of(file) != Roles.Role.SOURCE)
                .filter(file -> file.kind() == ChangeKind.ADDED
                        || SourceReader.outline(file.oldPath(), file.before())
                                .filter(outline -> !outline.tests().isEmpty())
                                .isEmpty()
                        || current.outline(file.path()).stream()
                                .flatMap(outline -> outline.statements().stream())
                                .anyMatch(part -> Mocks.patchesForGood(part)
                                        || part.syntax().wrapsTheRun(part)))
                .toList();
    }
}
