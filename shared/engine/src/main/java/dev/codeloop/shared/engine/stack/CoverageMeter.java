package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.engine.format.LcovParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Coverage;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * A test command that is made to tell which lines it ran.
 *
 * @param execution the same as it was, where the meter only reads what the project's own tool leaves
 * @param reader gives paths that are absolute, or start at the command's directory; it may throw a {@link Problem}
 */
public record CoverageMeter(Execution execution, Function<StepOutput, Coverage> reader) {
    /** The lines of all the LCOV files in a folder. */
    public static Coverage lcovIn(Path folder) {
        return Coverage.merge(Glob.of("*.{lcov,info}").filesUnder(folder).stream()
                .filter(file -> file.toFile().length() > 0)
                .map(file -> new LcovParser()
                        .parse(new ReportSource(file, "the coverage report"))
                        .coverage())
                .toList());
    }
}
