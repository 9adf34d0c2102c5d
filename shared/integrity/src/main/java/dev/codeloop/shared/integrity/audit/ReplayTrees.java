package dev.codeloop.shared.integrity.audit;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.List;
import java.util.stream.Stream;

/** Builds the trees that are replayed. */
record ReplayTrees(ChangeSet changes, Roles roles, SourceChange source) {
    /** How much of the base's harness a replay uses. Each is tried only if the new code cannot be tested under the one before. */
    enum Harness {
        WHOLE,
        TEST_SETTINGS,
        NONE
    }

    TreeOverlay baseTestsOnNewCode(Harness harness) {
        var tree = TreeOverlay.ofWorkingTree(changes).undoing(roles.changed(Roles.Role.TEST));
        for (var file : roles.changed(Roles.Role.SOURCE)) tree = withBaseInlineTests(tree, file);
        if (harness != Harness.NONE) {
            tree = tree.undoing(roles.changed(Roles.Role.HARNESS));
            for (var file : roles.changed(Roles.Role.MANIFEST)) {
                var text = withBaseHarness(file, harness);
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
        var text = DocExamples.restored(file.before(), file.after());
        if (!tests.equals(InlineTests.of(file.path(), text))) text = InlineTests.splice(file.path(), text, tests);
        return text.equals(file.after()) ? tree : tree.with(file.path(), text);
    }

    private String withBaseHarness(ChangedFile file, Harness harness) {
        if (file.path().equals(Config.PATH))
            return Manifests.withHarnessOf(file.path(), file.before(), file.after(), false);
        if (file.kind() == ChangeKind.DELETED)
            return file.path().endsWith(".cfg") || file.path().endsWith(".ini")
                    ? Manifests.withHarnessOf(file.path(), file.before(), "", false)
                    : "";
        if (file.kind() == ChangeKind.ADDED && configuresAnOldSubproject(file.path()))
            return Manifests.withHarnessOf(file.path(), "", file.after(), true);
        // A new build file belongs to new code, unless it is one that can do nothing but steer what was there.
        if (file.kind() == ChangeKind.ADDED
                && !file.path()
                        .matches(
                                "(.*/)?(pyproject\\.toml|setup\\.cfg|tox\\.ini|gradle\\.properties|vite\\.config\\..*)"))
            return file.after();
        if (file.kind() == ChangeKind.ADDED && file.path().contains("vite.config"))
            return harness == Harness.WHOLE ? "export default {};\n" : file.after();
        return Manifests.withHarnessOf(file.path(), file.before(), file.after(), harness != Harness.WHOLE);
    }

    /** A Gradle subproject needs no script of its own, so a new one can bear on tests that were there. */
    private boolean configuresAnOldSubproject(String path) {
        if (!path.matches(".+/build\\.gradle(\\.kts)?")) return false;
        var folder = PathNames.parent(path) + "/";
        var old = changes.base().files().keySet();
        return old.stream().anyMatch(other -> other.startsWith(folder + "src/"))
                && old.stream()
                        .noneMatch(other -> other.startsWith(folder)
                                && other.substring(folder.length()).matches("pom\\.xml|[^/]*\\.gradle(\\.kts)?"))
                && old.stream().anyMatch(other -> other.matches("(.*/)?settings\\.gradle(\\.kts)?"));
    }

    /** The files by which the change steers the runner differently. */
    List<ChangedFile> changedHarness() {
        return Stream.concat(
                        roles.changed(Roles.Role.HARNESS).stream(),
                        roles.changed(Roles.Role.MANIFEST).stream()
                                .filter(file ->
                                        !withBaseHarness(file, Harness.WHOLE).equals(file.after())))
                .toList();
    }

    /** @param withBaseBuild whether the base's code needs its own build files, as when a dependency was dropped */
    TreeOverlay newTestsOnBaseCode(boolean withBaseBuild) {
        var code = roles.changed(Roles.Role.SOURCE).stream()
                .filter(file -> withBaseBuild
                        || !file.path().matches("(.*/)?(go\\.(mod|sum)|[^/]*\\.lock|[^/]*-lock\\.(json|yaml))"))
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
        for (var file : roles.changed(Roles.Role.MANIFEST)) {
            boolean structured =
                    file.path().endsWith("package.json") || file.path().endsWith("pyproject.toml");
            if (file.kind() == ChangeKind.MODIFIED && (withBaseBuild || structured))
                tree = tree.with(file.path(), Manifests.withHarnessOf(file.path(), file.after(), file.before(), true));
        }
        return renamed(tree, source.renames().reversed());
    }

    boolean codeIsUnchanged() {
        return source.files().stream()
                .allMatch(file -> InlineTests.mayBeIn(file.path())
                        && InlineTests.without(file.path(), file.before())
                                .equals(InlineTests.without(file.path(), file.after())));
    }

    /** Only a changed file can use a name that is gone, since the unchanged ones have just run. */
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
