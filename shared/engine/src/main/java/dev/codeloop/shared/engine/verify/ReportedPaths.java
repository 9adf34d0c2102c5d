package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.FileRoles;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the project's file for a path that a report gives from elsewhere: a package's folder in JaCoCo, an import path in
 * Go, or the checkout on another machine.
 */
final class ReportedPaths {
    private final Set<String> files;
    private final Map<String, List<String>> byName;

    ReportedPaths(Set<String> files) {
        this.files = files;
        this.byName = files.stream().collect(Collectors.groupingBy(PathNames::fileName));
    }

    /** A file of the project's that a reported path ends with, and the start of that path: {@code /ci/shop/} for a checkout. */
    record Ending(String file, String start, boolean byNameAlone) {}

    /** The one file whose path ends with the reported one, or that the reported one ends with; else the path as it came. */
    String resolve(String reported, String nearFolder) {
        if (has(reported)) return reported;
        var below = filesEndingWith(reported, nearFolder);
        if (below.size() == 1) return below.get(0);
        return endingOf(reported, nearFolder).map(Ending::file).orElse(reported);
    }

    boolean has(String file) {
        return files.contains(file);
    }

    /** Of several, those in the near folder, if it has any. */
    List<String> filesEndingWith(String reported, String nearFolder) {
        var path = rooted(reported);
        var all = namesakes(path)
                .filter(file -> ("/" + file).endsWith(path))
                .sorted()
                .toList();
        var near =
                all.stream().filter(file -> file.startsWith(nearFolder + "/")).toList();
        return near.isEmpty() ? all : near;
    }

    /** The longest. A file in the near folder matches by its path from there. */
    Optional<Ending> endingOf(String reported, String nearFolder) {
        var path = rooted(reported);
        if (FileRoles.isVendored(path)) return Optional.empty();
        return namesakes(path)
                .flatMap(file -> {
                    var end = file.startsWith(nearFolder + "/") ? file.substring(nearFolder.length() + 1) : file;
                    return path.endsWith("/" + end)
                            ? Stream.of(new Ending(
                                    file, path.substring(0, path.length() - end.length()), !end.contains("/")))
                            : Stream.empty();
                })
                .max(Comparator.comparingInt(ending -> ending.file.length()));
    }

    private Stream<String> namesakes(String path) {
        return byName.getOrDefault(PathNames.fileName(path), List.of()).stream();
    }

    private static String rooted(String reported) {
        return "/" + reported.replace('\\', '/');
    }
}
