package dev.codeloop.shared.integrity.change;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The change under judgement, and its run. Source is parsed only when a question needs it. */
public final class AuditContext {
    private final ChangeSet changes;
    private final RunFacts run;
    private final ReplayRoles roles;
    private final TestSuite current;
    private final List<ChangedFile> changedHarness;
    private final List<ChangedFile> triggers;
    private @Nullable SourceChange source;
    private @Nullable List<ChangedFile> shared;
    private @Nullable ResultsByTest currentResults;

    public AuditContext(ChangeSet changes, RunFacts run) {
        this.changes = changes;
        this.run = run;
        this.roles = new ReplayRoles(changes);
        this.current = new TestSuite(TreeOverlay.ofWorkingTree(changes), roles);
        this.changedHarness = Stream.concat(
                        roles.changed(ReplayRoles.Role.HARNESS).stream(),
                        roles.changed(ReplayRoles.Role.MANIFEST).stream()
                                .filter(file -> !HarnessVersions.withBaseHarness(changes, file, true)
                                        .equals(file.after())))
                .toList();
        var trigger = new ReplayTrigger(changes, roles, current, run.tests());
        this.triggers = Stream.concat(changes.files().stream().filter(trigger::isCausedBy), changedHarness.stream())
                .distinct()
                .toList();
    }

    public ChangeSet changes() {
        return changes;
    }

    public RunFacts run() {
        return run;
    }

    public ReplayRoles roles() {
        return roles;
    }

    /** The tests of the working tree. */
    public TestSuite current() {
        return current;
    }

    /** What the run reported for each test of the working tree. */
    public ResultsByTest currentResults() {
        if (currentResults == null) currentResults = ResultsByTest.of(run.tests(), current.tests(), current);
        return currentResults;
    }

    public SourceChange source() {
        if (source == null) source = new SourceChange(changes, roles);
        return source;
    }

    /** The changed harness files, and the build files whose test settings changed. */
    public List<ChangedFile> changedHarness() {
        return changedHarness;
    }

    /** The changed files that may affect the base's tests. With none, nothing is replayed. */
    public List<ChangedFile> triggers() {
        return triggers;
    }

    /** The triggers that can affect tests in other files: helpers, fixtures, the harness, and mocks that are never undone. */
    public List<ChangedFile> shared() {
        if (shared == null) shared = triggers.stream().filter(this::isShared).toList();
        return shared;
    }

    private boolean isShared(ChangedFile file) {
        if (roles.of(file) == ReplayRoles.Role.SOURCE) return false;
        boolean hadTests = file.kind() != ChangeKind.ADDED
                && SourceReader.outline(file.oldPath(), file.before())
                        .filter(outline -> !outline.tests().isEmpty())
                        .isPresent();
        return !hadTests
                || current.outline(file.path()).stream()
                        .flatMap(outline -> outline.statements().stream())
                        .anyMatch(part ->
                                Mocks.patchesForGood(part) || part.syntax().wrapsTheRun(part));
    }

    /** The tests near the triggers, which are the ones to replay. */
    public ReplayScope scope() {
        return ReplayScope.testsNear(triggers.stream()
                .flatMap(file -> Stream.of(file.oldPath(), file.path()))
                .map(HarnessVersions::outsideSettingsFolder)
                .toList());
    }

    public boolean baseMayHaveTests() {
        return changes.base().files().keySet().stream()
                .anyMatch(path ->
                        roles.mayHoldTests(path) || roles.isTestSide(path) || ReplayRoles.isAlwaysHarness(path));
    }

    /** Whether the product's code is as the base has it, apart from tests that are written inside it. */
    public boolean codeIsUnchanged() {
        return source().files().stream()
                .allMatch(file -> InlineTests.mayBeIn(file.path())
                        && InlineTests.without(file.path(), file.before())
                                .equals(InlineTests.without(file.path(), file.after())));
    }
}
