package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.git.Folders;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lists a unit's own files. It skips ignored, hidden, vendored and output folders, and fixtures and templates. */
public final class UnitFiles {

    private static final Pattern SKIPPED_FOLDERS =
            Pattern.compile("(?i)\\..*|_*(fixtures?|test_?data|templates?|stubs)_*");

    private UnitFiles() {}

    /** The files in or below {@code top} whose names match; none if {@code top} does not exist. */
    public static List<Path> under(Path top, String nameGlob) {
        if (!Files.isDirectory(top)) return List.of();
        var glob = Glob.of(nameGlob);
        return Folders.under(top, folder -> !isSkipped(folder.getFileName().toString())).stream()
                .flatMap(folder -> glob.filesUnder(folder).stream())
                .toList();
    }

    /**
     * Like {@link #under}, for several subfolders of {@code directory}. The paths are relative to {@code directory}.
     */
    public static List<String> in(Path directory, List<String> folders, String nameGlob) {
        return folders.stream()
                .flatMap(folder -> under(directory.resolve(folder), nameGlob).stream())
                .map(file -> PathNames.relative(directory, file))
                .toList();
    }

    /**
     * Indexes the files by name without extension, for reports that give only that. A name shared by two files is left
     * out.
     */
    public static Map<String, Path> byStem(Path top, String nameGlob) {
        return under(top, nameGlob).stream()
                .collect(Collectors.groupingBy(
                        file -> file.getFileName().toString().replaceFirst("\\.\\w+$", "")))
                .entrySet()
                .stream()
                .filter(entry -> entry.getValue().size() == 1)
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().get(0)));
    }

    private static boolean isSkipped(String name) {
        return SkippedFolders.contains(name) || SKIPPED_FOLDERS.matcher(name).matches();
    }
}
