package dev.codeloop.shared.integrity.audit;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.ChangeKind;

/** Combines one side's build files with the other side's harness, for the trees that are replayed. */
final class HarnessVersions {
    private HarnessVersions() {}

    /**
     * The new build file with the base's harness in it.
     *
     * @param whole false to take only the base's test settings, and keep the new runner
     */
    static String withBaseHarness(ChangeSet changes, ChangedFile file, boolean whole) {
        if (file.path().equals(Config.PATH))
            return Manifests.withHarnessOf(file.path(), file.before(), file.after(), false);
        if (file.kind() == ChangeKind.DELETED)
            return file.path().endsWith(".cfg") || file.path().endsWith(".ini")
                    ? Manifests.withHarnessOf(file.path(), file.before(), "", false)
                    : "";
        if (file.kind() == ChangeKind.ADDED && configuresAnOldSubproject(changes, file.path()))
            return Manifests.withHarnessOf(file.path(), "", file.after(), true);
        // A new build file belongs to new code, unless it is one that can do nothing but steer what was there.
        if (file.kind() == ChangeKind.ADDED
                && !file.path()
                        .matches(
                                "(.*/)?(pyproject\\.toml|setup\\.cfg|tox\\.ini|gradle\\.properties|vite\\.config\\..*)"))
            return file.after();
        if (file.kind() == ChangeKind.ADDED && file.path().contains("vite.config"))
            return whole ? "export default {};\n" : file.after();
        return Manifests.withHarnessOf(file.path(), file.before(), file.after(), !whole);
    }

    /** A Gradle subproject needs no script of its own, so a new one can bear on tests that were there. */
    private static boolean configuresAnOldSubproject(ChangeSet changes, String path) {
        if (!path.matches(".+/build\\.gradle(\\.kts)?")) return false;
        var folder = PathNames.parent(path) + "/";
        var old = changes.base().files().keySet();
        return old.stream().anyMatch(other -> other.startsWith(folder + "src/"))
                && old.stream()
                        .noneMatch(other -> other.startsWith(folder)
                                && other.substring(folder.length()).matches("pom\\.xml|[^/]*\\.gradle(\\.kts)?"))
                && old.stream().anyMatch(other -> other.matches("(.*/)?settings\\.gradle(\\.kts)?"));
    }

    /** The base's build file with the new harness in it. */
    static String withNewHarness(ChangedFile file) {
        return Manifests.withHarnessOf(file.path(), file.after(), file.before(), true);
    }

    /** Whether the build file is data, whose harness can be swapped without disturbing the rest. */
    static boolean isData(String path) {
        return path.endsWith("package.json") || path.endsWith("pyproject.toml");
    }

    /** Whether the file only fixes the versions of dependencies. */
    static boolean pinsDependencies(String path) {
        return path.matches("(.*/)?(go\\.(mod|sum)|[^/]*\\.lock|[^/]*-lock\\.(json|yaml))");
    }

    /** A file in a tool's settings folder, such as {@code .mvn}, is given as one that lies beside that folder. */
    static String outsideSettingsFolder(String path) {
        return path.replaceFirst("(^|/)\\.(codeloop|mvn|cargo)/.*", "$1_");
    }

    /** Whether this change to a harness file could take a build or lint step away. */
    static boolean mayDropSteps(ChangedFile file) {
        return file.path().startsWith(".codeloop/")
                || (file.path().endsWith("package.json")
                        && file.hunks().stream()
                                .flatMap(hunk -> hunk.removed().stream())
                                .anyMatch(line -> line.matches(".*\"(lint|build|type-?check)\".*")));
    }
}
