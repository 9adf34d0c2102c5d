package dev.codeloop.shared.engine.verify;

import dev.codeloop.sdk.Fragment;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.format.FragmentParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A step's {@code CODELOOP_OUTPUT_DIR}: where any step can leave metrics, and files to keep with the run. */
record OutputFolder(Path path, Command command) {
    private static final int FILE_LIMIT = 2000;
    private static final long BYTE_LIMIT = 500L << 20;

    /**
     * Adds to the report the metrics and files listed in this folder's fragment, if it lacks them. Tests come only from
     * the step's own reader.
     */
    Report addFragmentTo(Report report) {
        var file = path.resolve(Fragment.FILE_NAME);
        if (!Files.isRegularFile(file)) return report;
        var fragment = new FragmentParser().parse(new ReportSource(file, Fragment.FILE_NAME));
        return Report.merge(List.of(
                report,
                new Report(
                        List.of(),
                        List.of(),
                        null,
                        Coverage.NONE,
                        fragment.metrics().stream()
                                .filter(metric -> !report.metrics().contains(metric))
                                .toList(),
                        fragment.attachments().stream()
                                .filter(name -> !report.attachments().contains(name))
                                .toList())));
    }

    /**
     * Finds the named files, keyed by the path under which the run stores each.
     *
     * @throws Problem if one is missing or outside the project and this folder, or they exceed a limit
     */
    Map<String, Path> attachments(List<String> names, Path root) {
        if (names.size() > FILE_LIMIT) throw refused("the fragment names more than " + FILE_LIMIT + " files");
        var files = new LinkedHashMap<String, Path>();
        long bytes = 0;
        for (var name : names) {
            var file = find(name)
                    .filter(found -> found.startsWith(path) || found.startsWith(root))
                    .orElseThrow(() -> refused("the fragment's file '%s' is not in CODELOOP_OUTPUT_DIR or the project"
                            .formatted(Texts.clip(name, 200))));
            bytes += file.toFile().length();
            if (bytes > BYTE_LIMIT)
                throw refused("the fragment's files are larger than " + (BYTE_LIMIT >> 20) + " MiB");
            files.put(PathNames.relative(file.startsWith(path) ? path : root, file), file);
        }
        return files;
    }

    private Optional<Path> find(String name) {
        try {
            return Stream.of(path, command.directory())
                    .map(folder -> folder.resolve(name))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .map(PathNames::real);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Problem refused(String message) {
        return new Problem(Problem.Code.BAD_REPORT, message, "correct the fragment's list of files");
    }
}
