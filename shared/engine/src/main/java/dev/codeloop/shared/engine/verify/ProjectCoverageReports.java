package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.plan.ExternalReports;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.CoverageRules;
import dev.codeloop.shared.engine.stack.SkippedFolders;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.report.Coverage;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The coverage reports that a project's own test command writes, at the places where the common tools put them. */
final class ProjectCoverageReports {
    private static final List<CoverageRules.UsualReport> REPORTS = Stream.concat(
                    Stream.of(
                                    "coverage/lcov.info",
                                    "coverage/cobertura-coverage.xml",
                                    "coverage/coverage.xml",
                                    "lcov.info",
                                    "coverage.lcov",
                                    "coverage.info",
                                    "coverage.xml",
                                    "cobertura.xml")
                            .map(CoverageRules.UsualReport::at),
                    Stacks.all().stream().flatMap(stack -> stack.coverageRules().usualReports().stream()))
            .toList();
    private static final List<String> PLACES =
            REPORTS.stream().map(CoverageRules.UsualReport::path).toList();
    private static final int MOST_FOLDERS = 300;

    private final List<Path> folders;
    private final List<ReportWatcher> watches;

    /** Create this before the command starts: only reports written afterwards are read. */
    ProjectCoverageReports(Path directory) {
        var children = below(directory).toList();
        this.folders = Stream.of(
                        Stream.of(directory),
                        children.stream(),
                        children.stream().flatMap(ProjectCoverageReports::below))
                .flatMap(level -> level)
                .limit(MOST_FOLDERS)
                .filter(folder -> folder.equals(directory) || Stacks.LAYOUT.hasBuildFile(folder))
                .toList();
        this.watches = folders.stream()
                .map(folder -> new ReportWatcher(folder, PLACES))
                .toList();
    }

    private static Stream<Path> below(Path folder) {
        var listed = folder.toFile()
                .listFiles(file -> !file.getName().matches("\\..*|build|src|lib|tests?")
                        && !SkippedFolders.contains(file.getName())
                        && file.isDirectory());
        return listed == null
                ? Stream.empty()
                : Stream.of(listed).map(File::toPath).sorted();
    }

    List<Path> written() {
        return watches.stream()
                .flatMap(watch -> watch.written().stream())
                .distinct()
                .toList();
    }

    Coverage read() {
        return Coverage.merge(IntStream.range(0, folders.size())
                .boxed()
                .flatMap(at -> watches.get(at).written().stream().map(file -> read(file, folders.get(at))))
                .toList());
    }

    /** An unreadable report is ignored, since the user did not ask for it to be read. */
    private static Coverage read(Path file, Path folder) {
        var source = new ReportSource(file, file.getFileName().toString());
        try {
            var coverage = REPORTS.stream()
                    .filter(report -> file.endsWith(report.path()))
                    .findFirst()
                    .map(report -> report.reader().apply(source))
                    .orElse(Coverage.NONE);
            return coverage.renamed(name -> ExternalReports.inFolder(folder, name));
        } catch (Problem unreadable) {
            return Coverage.NONE;
        }
    }
}
