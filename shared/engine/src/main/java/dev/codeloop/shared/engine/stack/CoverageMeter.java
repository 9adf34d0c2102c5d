package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.engine.format.LcovParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Coverage;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * A test command that records line coverage, and the reader of that coverage.
 *
 * @param execution the test command; unchanged if the meter only reads a report that the project already writes
 * @param reader returns paths that are absolute or relative to the command's directory; it may throw a {@link Problem}
 */
public record CoverageMeter(Execution execution, Function<StepOutput, Coverage> reader) {
    /** Merges the coverage in all the LCOV files of a folder. */
    public static Coverage lcovIn(Path folder) {
        return Coverage.merge(Glob.of("*.{lcov,info}").filesUnder(folder).stream()
                .filter(file -> file.toFile().length() > 0)
                .map(file -> new LcovParser()
                        .parse(new ReportSource(file, "the coverage report"))
                        .coverage())
                .toList());
    }
}
