package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.git.RunningToolFiles;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.FileRoles;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;

/** What the files outside the tree mean to a verdict, by where they lie. A change in any zone keeps a step from being reused. */
enum InputKind {
    /** Ignored files, and what a link or a build file leads to. Each is an input. */
    INPUT,
    /** Installed packages, which are compared package by package. */
    DEPENDENCY,
    /** What a build writes, such as {@code dist}. Tests may load its code, so that is an input. */
    OUTPUT,
    /** The rest of the repository, for a project in a subfolder. Its code is an input. */
    NEIGHBOUR,
    /** The caches of dev servers, editors and agents, and the reports of tools. None is an input. */
    CACHE;

    private static final Set<String> TEMPORARY = Set.of("log", "logs", "tmp", "temp", "cache");

    /**
     * The zone of an entry that lies in this one.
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

    /** Whether some running program could be keeping the file for itself: it is no code, or lies where caches do. */
    static boolean mayChurn(String path) {
        return !isCode(path)
                || Stream.of(PathNames.parent(path).split("/"))
                        .anyMatch(folder -> folder.startsWith(".") || TEMPORARY.contains(folder));
    }
}
