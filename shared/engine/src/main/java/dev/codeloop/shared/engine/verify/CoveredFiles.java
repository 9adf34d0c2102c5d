package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.report.CandidatePaths;
import dev.codeloop.shared.evidence.report.Coverage;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Maps the paths in one step's coverage to the project's files. A wrong guess would mark untested lines as covered, so
 * a match must agree with the report's other paths, and an ambiguous path counts for no file.
 */
final class CoveredFiles {
    /**
     * A path prefix, for files with one extension. A merged report may cover several languages, each with its own
     * prefix.
     */
    private record Prefix(String extension, String folder) {}

    private final Path root;
    private final ReportedPaths paths;
    private final String nearFolder;

    /**
     * For each prefix, how many reported paths match a file once it is removed. An example is the checkout on another
     * machine.
     */
    private final Map<Prefix, Integer> votesToStrip = new HashMap<>();

    /** For each prefix, how many reported paths match a file once it is added. An example is a package's folder. */
    private final Map<Prefix, Integer> votesToPrepend = new HashMap<>();

    /** The lists of source folders in which some file was found. */
    private final Set<List<String>> foundFolders = new HashSet<>();

    private CoveredFiles(Path root, ReportedPaths paths, String nearFolder) {
        this.root = root;
        this.paths = paths;
        this.nearFolder = nearFolder;
    }

    static Coverage resolve(Coverage coverage, Path root, ReportedPaths paths, String nearFolder) {
        var files = new CoveredFiles(root, paths, nearFolder);
        var candidates = coverage.names().stream()
                .flatMap(name -> CandidatePaths.parse(name).stream())
                .toList();
        Stream.concat(
                        coverage.names().stream()
                                .filter(name -> CandidatePaths.parse(name).isEmpty()),
                        candidates.stream().flatMap(ambiguous -> ambiguous.paths().stream()))
                .forEach(files::count);
        candidates.stream()
                .filter(ambiguous -> !files.among(ambiguous).isEmpty())
                .forEach(ambiguous -> files.foundFolders.add(ambiguous.folders()));
        return coverage.renamed(
                name -> CandidatePaths.parse(name).map(files::choose).orElseGet(() -> files.choose(name)));
    }

    private void count(String reported) {
        var extension = PathNames.extension(reported);
        paths.endingOf(reported, nearFolder)
                .ifPresent(ending -> votesToStrip.merge(new Prefix(extension, ending.start()), 1, Integer::sum));
        for (var file : paths.filesEndingWith(reported, ""))
            votesToPrepend.merge(new Prefix(extension, folderOf(file, reported)), 1, Integer::sum);
    }

    private String choose(String reported) {
        var files = filesFor(reported);
        if (files.isEmpty()) return reported;
        return files.size() == 1
                ? files.get(0)
                : new CandidatePaths(
                                files.stream()
                                        .map(file -> folderOf(file, reported))
                                        .toList(),
                                reported)
                        .toString();
    }

    private String choose(CandidatePaths ambiguous) {
        // A file outside the tree, such as a generated one, still makes the path ambiguous.
        if (ambiguous.paths().stream().filter(this::isOnDisk).count() > 1) return ambiguous.toString();
        // If the folders do not exist here, as with a container's /app, only the file's name can be matched.
        var files = foundFolders.contains(ambiguous.folders())
                ? among(ambiguous)
                : paths.filesEndingWith(ambiguous.name(), nearFolder);
        return files.size() == 1 ? files.get(0) : ambiguous.toString();
    }

    private List<String> among(CandidatePaths ambiguous) {
        return ambiguous.paths().stream()
                .flatMap(path -> filesFor(path).stream())
                .distinct()
                .toList();
    }

    private List<String> filesFor(String reported) {
        if (paths.has(reported)) {
            // The report may belong to a package that has a file with the same relative path as one at the root.
            int fromRoot = votesForFolderOf(reported, reported);
            return paths.filesEndingWith(reported, "").stream()
                    .filter(file -> file.equals(reported) || votesForFolderOf(file, reported) > fromRoot)
                    .toList();
        }
        if (!new File(reported).isAbsolute() && isOnDisk(reported)) return List.of();
        var below = paths.filesEndingWith(reported, nearFolder);
        if (!below.isEmpty()) return below;
        return plausibleEnding(reported).map(ending -> List.of(ending.file())).orElse(List.of());
    }

    private int votesForFolderOf(String file, String reported) {
        return votesToPrepend.getOrDefault(new Prefix(PathNames.extension(file), folderOf(file, reported)), 0);
    }

    /**
     * The file that the reported path ends with, unless the other paths contradict that match. For example,
     * {@code /ci/shop/dist/main.c} ends with the root's {@code main.c}, but other paths show that the root is
     * {@code /ci/shop}.
     */
    private Optional<ReportedPaths.Ending> plausibleEnding(String reported) {
        return paths.endingOf(reported, nearFolder).filter(ending -> {
            var own = new Prefix(PathNames.extension(reported), ending.start());
            int votes = votesToStrip.getOrDefault(own, 0);
            return votesToStrip.entrySet().stream().noneMatch(other -> {
                var start = other.getKey();
                if (!start.extension.equals(own.extension) || start.folder.startsWith(own.folder)) return false;
                if (own.folder.startsWith(start.folder)) return other.getValue() >= votes;
                return ending.byNameAlone() && (votes == 1 || other.getValue() > votes);
            });
        });
    }

    private boolean isOnDisk(String path) {
        return (new File(path).isAbsolute() ? new File(path) : new File(root.toFile(), path)).isFile();
    }

    /** The folder from which the reported path leads to the file; empty for the root. */
    private static String folderOf(String file, String reported) {
        return file.substring(0, Math.max(0, file.length() - reported.length() - 1));
    }
}
