package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.report.Report;
import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Completes a report that no stack's step produced, such as an imported one, with details from the project. Do this
 * before merging reports.
 */
public final class ExternalReports {
    private ExternalReports() {}

    public static Report complete(Report report, Path file, Path project) {
        var joined = completedByStacks(report, project);
        // In a monorepo, several packages and the root may each have a file with the same relative path.
        return Stream.iterate(
                        file.getParent(),
                        folder -> folder != null && folder.startsWith(project) && !folder.equals(project),
                        Path::getParent)
                .filter(Stacks.LAYOUT::hasBuildFile)
                .findFirst()
                .map(home -> joined.withCoverage(joined.coverage().renamed(name -> inFolder(home, name))))
                .orElse(joined);
    }

    private static Report completedByStacks(Report report, Path project) {
        var completed = report;
        for (var stack : Stacks.all()) completed = stack.completeExternalReport(completed, project);
        return completed;
    }

    /** The absolute path of {@code name} in the folder if that file exists; otherwise {@code name} unchanged. */
    public static String inFolder(Path folder, String name) {
        var file = new File(folder.toFile(), name);
        return file.isFile() ? file.getPath() : name;
    }
}
