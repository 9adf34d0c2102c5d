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

/** A unit's own files: not what git ignores, what is vendored or built, or what only serves as a specimen. */
public final class UnitFiles {

    private static final Pattern FOREIGN = Pattern.compile("(?i)\\..*|_*(fixtures?|test_?data|templates?|stubs)_*");

    private UnitFiles() {}

    /** The files at or below {@code top} whose names match; none if it is absent. */
    public static List<Path> under(Path top, String nameGlob) {
        if (!Files.isDirectory(top)) return List.of();
        var glob = Glob.of(nameGlob);
        return Folders.under(top, folder -> !isForeign(folder.getFileName().toString())).stream()
                .flatMap(folder -> glob.filesUnder(folder).stream())
                .toList();
    }

    /** The same in some folders of {@code directory}, as paths from it. */
    public static List<String> in(Path directory, List<String> folders, String nameGlob) {
        return folders.stream()
                .flatMap(folder -> under(directory.resolve(folder), nameGlob).stream())
                .map(file -> PathNames.relative(directory, file))
                .toList();
    }

    /** The files by name without extension, for reports that give no more. A name that two files share is left out. */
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

    private static boolean isForeign(String name) {
        return ForeignFolders.include(name) || FOREIGN.matcher(name).matches();
    }
}
