package dev.codeloop.shared.integrity.experiment;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.DocExamples;
import dev.codeloop.shared.integrity.change.HarnessVersions;
import dev.codeloop.shared.integrity.change.InlineTests;
import dev.codeloop.shared.integrity.change.Renames;
import dev.codeloop.shared.integrity.change.ReplayRoles;
import dev.codeloop.shared.integrity.change.SourceChange;
import java.util.stream.Stream;

/** Builds the two main trees: the base's tests on the new code, and the new tests on the base's code. */
record ReplayTrees(ChangeSet changes, ReplayRoles roles, SourceChange source) {
    /** Whose harness a replay uses. Each is tried only if no test runs under the one before. */
    enum Harness {
        BASE,
        /** The new runner, with the base's test settings. */
        BASE_SETTINGS,
        NEW
    }

    static ReplayTrees of(AuditContext context) {
        return new ReplayTrees(context.changes(), context.roles(), context.source());
    }

    TreeOverlay baseTestsOnNewCode(Harness harness) {
        var tree = TreeOverlay.ofWorkingTree(changes).undoing(roles.changed(ReplayRoles.Role.TEST));
        for (var file : roles.changed(ReplayRoles.Role.SOURCE)) tree = withBaseInlineTests(tree, file);
        if (harness != Harness.NEW) {
            tree = tree.undoing(roles.changed(ReplayRoles.Role.HARNESS));
            for (var file : roles.changed(ReplayRoles.Role.MANIFEST)) {
                var text = HarnessVersions.withBaseHarness(changes, file, harness == Harness.BASE);
                if (!text.equals(file.after())) tree = tree.with(file.path(), text);
            }
        }
        return renamed(tree, source.renames());
    }

    private static TreeOverlay withBaseInlineTests(TreeOverlay tree, ChangedFile file) {
        if (!InlineTests.mayBeIn(file.path())) return tree;
        var tests = InlineTests.of(file.oldPath(), file.before());
        if (file.kind() == ChangeKind.DELETED)
            return tests.startsWith("#[test]") ? tree.with(file.path(), file.before()) : tree;
        var text = DocExamples.restored(file.path(), file.before(), file.after());
        if (!tests.equals(InlineTests.of(file.path(), text))) text = InlineTests.splice(file.path(), text, tests);
        return text.equals(file.after()) ? tree : tree.with(file.path(), text);
    }

    /** @param withBaseBuild whether the base's code needs its own build files, as when a dependency was dropped */
    TreeOverlay newTestsOnBaseCode(boolean withBaseBuild) {
        var code = roles.changed(ReplayRoles.Role.SOURCE).stream()
                .filter(file -> withBaseBuild || !HarnessVersions.pinsDependencies(file.path()))
                .toList();
        var tree = TreeOverlay.ofWorkingTree(changes).undoing(code);
        for (var file : code) {
            if (!InlineTests.mayBeIn(file.path())
                    || file.kind() == ChangeKind.ADDED
                    || file.kind() == ChangeKind.DELETED) continue;
            tree = tree.with(
                    file.oldPath(),
                    InlineTests.splice(file.oldPath(), file.before(), InlineTests.of(file.path(), file.after())));
        }
        for (var file : roles.changed(ReplayRoles.Role.MANIFEST)) {

            if (file.kind() == ChangeKind.MODIFIED && (withBaseBuild || HarnessVersions.isData(file.path())))
                tree = tree.with(file.path(), HarnessVersions.withNewHarness(file));
        }
        return renamed(tree, source.renames().reversed());
    }

    /** Makes the tests use the code's names. Unchanged files already do, since they have just run. */
    private TreeOverlay renamed(TreeOverlay tree, Renames renames) {
        var result = tree;
        var present = tree.files().keySet();
        for (var path : changes.files().stream()
                .flatMap(file -> Stream.of(file.oldPath(), file.path()))
                .distinct()
                .filter(present::contains)
                .toList()) {
            if (!roles.mayHoldTests(path) && !roles.isTestSide(path)) continue;
            var text = tree.text(path);
            var followed = roles.isTestSide(path)
                    ? renames.applyTo(path, text)
                    : InlineTests.splice(path, text, renames.applyTo(path, InlineTests.of(path, text)));
            if (!followed.equals(text)) result = result.with(path, followed);
        }
        return result;
    }
}
