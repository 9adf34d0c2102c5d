package dev.codeloop.shared.engine.stack;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.format.CompilerLinesParser;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What compilers say in the log of a build tool, where other lines name places too. */
public final class BuildLog {

    private static final Pattern STATED = Pattern.compile("[\\d)] ?: +(fatal error|error|warning)( [A-Za-z]+\\d+)?: ");
    private static final Pattern MSBUILD_DECORATION = Pattern.compile("^\\s*\\d+>| \\[[^]]+proj(::[^]]*)?]$");

    private BuildLog() {}

    /** The lines that call themselves errors or warnings, each once. A build that succeeded has no errors. */
    public static List<Finding> findings(StepOutput output) {
        return output.logText()
                .lines()
                .filter(line -> STATED.matcher(line).find())
                .flatMap(line ->
                        CompilerLinesParser.finding(
                                MSBUILD_DECORATION.matcher(line).replaceAll("").strip())
                                .stream())
                .filter(finding -> !output.succeeded() || finding.severity() != Severity.ERROR)
                .distinct()
                .toList();
    }

    /** The first line that holds a match, short enough for a reason. */
    public static Optional<String> lineWith(Pattern sign, String log) {
        return log.lines()
                .filter(line -> sign.matcher(line).find())
                .findFirst()
                .map(line -> Texts.clip(line.strip(), 300));
    }
}
