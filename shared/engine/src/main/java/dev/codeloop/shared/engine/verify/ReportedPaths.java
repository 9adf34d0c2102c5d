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
 * Finds the project's file for a reported path that does not start at the root, such as a package path in JaCoCo, an
 * import path in Go, or a path in another machine's checkout.
 */
final class ReportedPaths {
    private final Set<String> files;
    private final Map<String, List<String>> byName;

    ReportedPaths(Set<String> files) {
        this.files = files;
        this.byName = files.stream().collect(Collectors.groupingBy(PathNames::fileName));
    }

    /**
     * A project file that a reported path ends with, and the prefix before it, such as the checkout {@code /ci/shop/}.
     */
    record Ending(String file, String start, boolean byNameAlone) {}

    /**
     * The one file whose path ends with the reported one, or that the reported one ends with; otherwise the path
     * unchanged.
     */
    String resolve(String reported, String nearFolder) {
        if (has(reported)) return reported;
        var below = filesEndingWith(reported, nearFolder);
        if (below.size() == 1) return below.get(0);
        return endingOf(reported, nearFolder).map(Ending::file).orElse(reported);
    }

    boolean has(String file) {
        return files.contains(file);
    }

    /** The files whose paths end with the reported one. If some are in {@code nearFolder}, only those are returned. */
    List<String> filesEndingWith(String reported, String nearFolder) {
        var path = rooted(reported);
        var all = filesWithSameName(path)
                .filter(file -> ("/" + file).endsWith(path))
                .sorted()
                .toList();
        var near =
                all.stream().filter(file -> file.startsWith(nearFolder + "/")).toList();
        return near.isEmpty() ? all : near;
    }

    /**
     * The longest project path that the reported one ends with. A file in {@code nearFolder} is matched by its path
     * from there.
     */
    Optional<Ending> endingOf(String reported, String nearFolder) {
        var path = rooted(reported);
        if (FileRoles.isVendored(path)) return Optional.empty();
        return filesWithSameName(path)
                .flatMap(file -> {
                    var end = file.startsWith(nearFolder + "/") ? file.substring(nearFolder.length() + 1) : file;
                    return path.endsWith("/" + end)
                            ? Stream.of(new Ending(
                                    file, path.substring(0, path.length() - end.length()), !end.contains("/")))
                            : Stream.empty();
                })
                .max(Comparator.comparingInt(ending -> ending.file.length()));
    }

    private Stream<String> filesWithSameName(String path) {
        return byName.getOrDefault(PathNames.fileName(path), List.of()).stream();
    }

    private static String rooted(String reported) {
        return "/" + reported.replace('\\', '/');
    }
}
