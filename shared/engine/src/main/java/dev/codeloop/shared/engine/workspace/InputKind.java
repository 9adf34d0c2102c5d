package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.git.RunningToolFiles;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.FileRoles;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The kinds of file outside the tree, by location. An input is a file whose change makes evidence stale. A change to a
 * file of any kind prevents the reuse of steps.
 */
enum InputKind {
    /** Ignored files, and files that a link or a build file points to. Each is an input. */
    INPUT,
    /** Installed packages, which are compared package by package. */
    DEPENDENCY,
    /** Build output, such as {@code dist}. Tests may load the code in it, so that code is an input. */
    OUTPUT,
    /** The rest of the repository, for a project in a subfolder. Its code is an input. */
    NEIGHBOUR,
    /** The caches of dev servers, editors and agents, and the reports of tools. None is an input. */
    CACHE;

    private static final Set<String> TEMPORARY = Set.of("log", "logs", "tmp", "temp", "cache");

    /**
     * The kind of an entry inside a folder of this kind.
     *
     * @param output whether a stack or the configuration says that the checks write it
     */
    InputKind of(Path entry, String name, boolean output) {
        if (this == CACHE || KnownFolders.isCacheFile(name)) return CACHE;
        if (this == DEPENDENCY)
            return name.startsWith(".") && KnownFolders.isCacheAmongPackages(entry) ? CACHE : DEPENDENCY;
        if (KnownFolders.isCache(name) || (output && name.equals("coverage"))) return CACHE;
        if (KnownFolders.isPackageFolder(name)) return DEPENDENCY;
        if (output || TEMPORARY.contains(name)) return this == NEIGHBOUR ? CACHE : OUTPUT;
        return this;
    }

    boolean hasInput(String path) {
        return switch (this) {
            case DEPENDENCY -> true;
            case INPUT -> !RunningToolFiles.matches(path);
            case OUTPUT -> isCode(path);
            case NEIGHBOUR -> isCode(path) || FileRoles.isBuildFile(path);
            case CACHE -> false;
        };
    }

    static boolean isCode(String path) {
        return FileRoles.isSourceOrScript(path) || isEnvFile(path);
    }

    static boolean isEnvFile(String path) {
        return PathNames.fileName(path).matches("\\.env(rc|\\..*)?|.*\\.env");
    }

    /**
     * Whether a background program could be rewriting the file, as it would a log or a cache: the file is not code, or
     * is in a hidden or temporary folder.
     */
    static boolean mayBeBackgroundFile(String path) {
        return !isCode(path)
                || Stream.of(PathNames.parent(path).split("/"))
                        .anyMatch(folder -> folder.startsWith(".") || TEMPORARY.contains(folder));
    }
}
