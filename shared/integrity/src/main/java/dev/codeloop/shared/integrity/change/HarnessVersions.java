package dev.codeloop.shared.integrity.change;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.files.FileRoles;

/** Combines one side's build files with the other side's harness, for the trees that are replayed. */
public final class HarnessVersions {
    private HarnessVersions() {}

    /**
     * The new build file with the base's harness in it.
     *
     * @param whole false to take only the base's test settings, and keep the new runner
     */
    public static String withBaseHarness(ChangeSet changes, ChangedFile file, boolean whole) {
        var settings = FileRoles.testSettingsOf(file.path());
        return switch (file.kind()) {
            case ADDED -> settings.whenAdded(file, changes, !whole);
            case DELETED -> settings.whenDeleted(file);
            case MODIFIED, RENAMED -> settings.copy(file.before(), file.after(), !whole);
        };
    }

    /** The base's build file with the new harness in it. */
    public static String withNewHarness(ChangedFile file) {
        return FileRoles.testSettingsOf(file.path()).copy(file.after(), file.before(), true);
    }

    /** Whether the build file is data, whose harness can be swapped without disturbing the rest. */
    public static boolean isData(String path) {
        return FileRoles.testSettingsOf(path).isReplayedWithBaseCode();
    }

    /** Whether the file only fixes the versions of dependencies. */
    public static boolean pinsDependencies(String path) {
        return path.matches(".*(\\.lock|-lock\\.(json|yaml))")
                || FileRoles.named(path)
                        .filter(file -> file.has(StackFile.Trait.PINS_VERSIONS))
                        .isPresent();
    }

    /** A file in a tool's settings folder, such as {@code .mvn}, is given as one that lies beside that folder. */
    static String outsideSettingsFolder(String path) {
        return path.startsWith(".codeloop/") || FileRoles.named(path).isPresent()
                ? path.replaceFirst("(^|/)\\.[^/]+/.*", "$1_")
                : path;
    }

    /** Whether this change to a harness file could take a build or lint step away. */
    public static boolean mayDropSteps(ChangedFile file) {
        return file.path().startsWith(".codeloop/")
                || (FileRoles.testSettingsOf(file.path()).definesSteps()
                        && file.hunks().stream()
                                .flatMap(hunk -> hunk.removed().stream())
                                .anyMatch(line -> line.matches(".*\"(lint|build|type-?check)\".*")));
    }
}
