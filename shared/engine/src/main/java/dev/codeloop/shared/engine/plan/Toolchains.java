package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Tool;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Asks tools for their versions. */
public final class Toolchains {
    private static final Pattern VERSION = Pattern.compile("\\d+(?:\\.\\d+)+[\\w.+-]*|(?<=version \")\\d+");

    private Toolchains() {}

    /** Empty if the tool does not run. */
    public static Optional<String> version(Tool tool, ProcessRunner processes) {
        var answer = processes.capture(tool.versionCommand());
        if (!answer.exit().succeeded()) return Optional.empty();
        return Optional.of(answer.output()
                .lines()
                .filter(line -> !line.startsWith("Picked up ")
                        && !line.toLowerCase(Locale.ROOT).contains("warn"))
                .flatMap(line -> VERSION.matcher(line).results())
                .map(match -> Texts.clip(match.group(), 40))
                .findFirst()
                .orElse("unknown"));
    }
}
