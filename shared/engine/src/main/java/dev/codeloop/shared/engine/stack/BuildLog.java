package dev.codeloop.shared.engine.stack;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.format.CompilerLinesParser;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Picks compiler errors and warnings out of a build tool's log, in which other lines mention files and line numbers
 * too.
 */
public final class BuildLog {

    private static final Pattern ERROR_OR_WARNING =
            Pattern.compile("[\\d)] ?: +(fatal error|error|warning)( [A-Za-z]+\\d+)?: ");
    private static final Pattern MSBUILD_DECORATION = Pattern.compile("^\\s*\\d+>| \\[[^]]+proj(::[^]]*)?]$");

    private BuildLog() {}

    /** One finding for each distinct line marked "error:" or "warning:". Errors are dropped if the build succeeded. */
    public static List<Finding> findings(StepOutput output) {
        return output.logText()
                .lines()
                .filter(line -> ERROR_OR_WARNING.matcher(line).find())
                .flatMap(line ->
                        CompilerLinesParser.finding(
                                MSBUILD_DECORATION.matcher(line).replaceAll("").strip())
                                .stream())
                .filter(finding -> !output.succeeded() || finding.severity() != Severity.ERROR)
                .distinct()
                .toList();
    }

    /** The first line of the log that matches, clipped so that it can serve as a step's reason. */
    public static Optional<String> lineWith(Pattern pattern, String log) {
        return log.lines()
                .filter(line -> pattern.matcher(line).find())
                .findFirst()
                .map(line -> Texts.clip(line.strip(), 300));
    }
}
