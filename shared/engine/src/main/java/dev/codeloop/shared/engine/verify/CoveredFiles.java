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
 * Decides which of the project's files one step's coverage is about. A wrong guess would credit untested lines, so a
 * match must agree with the report's other paths, and one that stays open counts for no file.
 */
final class CoveredFiles {
    /** Where paths start. Reports for several languages may be merged, each with a start of its own. */
    private record Start(String extension, String folder) {}

    private final Path root;
    private final ReportedPaths paths;
    private final String nearFolder;

    /** How many reported paths lead to a file once this start is cut off, as another machine's checkout is. */
    private final Map<Start, Integer> cutOff = new HashMap<>();

    /** How many lead to a file once this start is put before them, as a package's folder is. */
    private final Map<Start, Integer> putBefore = new HashMap<>();

    /** The lists of source folders in which some file was found. */
    private final Set<List<String>> known = new HashSet<>();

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
                        candidates.stream().flatMap(open -> open.paths().stream()))
                .forEach(files::count);
        candidates.stream()
                .filter(open -> !files.among(open).isEmpty())
                .forEach(open -> files.known.add(open.folders()));
        return coverage.renamed(
                name -> CandidatePaths.parse(name).map(files::choose).orElseGet(() -> files.choose(name)));
    }

    private void count(String reported) {
        var extension = PathNames.extension(reported);
        paths.endingOf(reported, nearFolder)
                .ifPresent(ending -> cutOff.merge(new Start(extension, ending.start()), 1, Integer::sum));
        for (var file : paths.filesEndingWith(reported, ""))
            putBefore.merge(new Start(extension, folderOf(file, reported)), 1, Integer::sum);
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

    private String choose(CandidatePaths open) {
        // A file that the tree leaves out, such as a generated one, is a candidate all the same.
        if (open.paths().stream().filter(this::isOnDisk).count() > 1) return open.toString();
        // Folders that mean nothing here, such as a container's /app, leave the name as the only clue.
        var files = known.contains(open.folders()) ? among(open) : paths.filesEndingWith(open.name(), nearFolder);
        return files.size() == 1 ? files.get(0) : open.toString();
    }

    private List<String> among(CandidatePaths open) {
        return open.paths().stream()
                .flatMap(path -> filesFor(path).stream())
                .distinct()
                .toList();
    }

    private List<String> filesFor(String reported) {
        if (paths.has(reported)) {
            // The report may be a package's, whose src/index.js is not the root's.
            int fromRoot = fitsBelow(reported, reported);
            return paths.filesEndingWith(reported, "").stream()
                    .filter(file -> file.equals(reported) || fitsBelow(file, reported) > fromRoot)
                    .toList();
        }
        if (!new File(reported).isAbsolute() && isOnDisk(reported)) return List.of();
        var below = paths.filesEndingWith(reported, nearFolder);
        if (!below.isEmpty()) return below;
        return believedEnding(reported).map(ending -> List.of(ending.file())).orElse(List.of());
    }

    private int fitsBelow(String file, String reported) {
        return putBefore.getOrDefault(new Start(PathNames.extension(file), folderOf(file, reported)), 0);
    }

    /** {@code /ci/shop/dist/index.js} ends with the root's index.js, but other paths show that the root is {@code /ci/shop}. */
    private Optional<ReportedPaths.Ending> believedEnding(String reported) {
        return paths.endingOf(reported, nearFolder).filter(ending -> {
            var own = new Start(PathNames.extension(reported), ending.start());
            int votes = cutOff.getOrDefault(own, 0);
            return cutOff.entrySet().stream().noneMatch(other -> {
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
