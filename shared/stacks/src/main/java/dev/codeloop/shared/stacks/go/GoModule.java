package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.base.git.Folders;
import dev.codeloop.shared.engine.stack.BuildFiles;
import dev.codeloop.shared.engine.stack.SkippedFolders;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder with a {@code go.mod}, and the import path that it declares. */
record GoModule(Path directory, String importPath) {
    private static final Pattern MODULE = Pattern.compile("(?m)^\\s*module\\s+(?:\\(\\s*)?\"?([^\\s\"]+)");
    private static final Pattern NOT_SOURCE = Pattern.compile("[._].*|.*@v.*|testdata|vendor");

    /**
     * Empty for a {@code go.mod} that names no module; such a file only excludes its folder from the enclosing module.
     */
    static Optional<GoModule> at(Path directory) {
        return BuildFiles.read(directory.resolve("go.mod"))
                .map(MODULE::matcher)
                .filter(Matcher::find)
                .map(match -> new GoModule(directory, match.group(1)));
    }

    static List<GoModule> under(Path top) {
        return Folders.under(top, GoModule::isSourceFolder).stream()
                .flatMap(folder -> at(folder).stream())
                .toList();
    }

    /** Whether {@code ./...} would enter the folder, and it holds no other stack's packages. */
    static boolean isSourceFolder(Path folder) {
        var name = folder.getFileName().toString();
        return !NOT_SOURCE.matcher(name).matches() && !SkippedFolders.holdsInstalledPackages(name);
    }

    Optional<Path> folderOf(String packagePath) {
        if (packagePath.equals(importPath)) return Optional.of(directory);
        return packagePath.startsWith(importPath + "/")
                ? Optional.of(directory.resolve(packagePath.substring(importPath.length() + 1)))
                : Optional.empty();
    }
}
