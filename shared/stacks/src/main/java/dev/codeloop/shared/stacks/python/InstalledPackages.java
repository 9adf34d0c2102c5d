package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.PlanContext;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is installed for a Python interpreter.
 *
 * @param names the distributions and top-level modules that it can import, normalised
 * @param bytecodePrefix where it keeps bytecode, if not beside the source
 * @param fault why the interpreter cannot be used, if so
 */
record InstalledPackages(
        Set<String> names,
        @Nullable Path bytecodePrefix,
        @Nullable String fault) {
    private static final String PREFIX = "prefix ";
    private static final String HAS = "has ";
    private static final String QUERY_SCRIPT = String.join(
            "; ",
            "import os, sys",
            "sys.version_info >= (3, 8) or sys.exit('it is Python %d.%d' % sys.version_info[:2])",
            "print('prefix ' + (sys.pycache_prefix or ''))",
            "[print('has ' + ascii(name)[1:-1]) for folder in sys.path if os.path.isdir(folder) and os.access(folder, os.R_OK) for name in os.listdir(folder)]");

    static InstalledPackages ask(Interpreter interpreter, PlanContext context) {
        var answer = context.processes().capture(context.command(interpreter.program(), "-B", "-c", QUERY_SCRIPT));
        if (answer.exit() instanceof Exit.NotStarted failure)
            return new InstalledPackages(Set.of(), null, failure.reason());
        if (!answer.exit().succeeded())
            return new InstalledPackages(
                    Set.of(), null, interpreter.program() + " cannot be used: " + Texts.firstLine(answer.output()));
        var names = values(answer.output(), HAS)
                .map(entry -> Requirements.normalised(
                        entry.replaceFirst("(-\\d.*)?\\.(dist-info|egg-info|egg-link|py)$", "")))
                .collect(Collectors.toSet());
        var prefix =
                values(answer.output(), PREFIX).filter(path -> !path.isEmpty()).findFirst();
        return new InstalledPackages(
                names, prefix.map(context.directory()::resolve).orElse(null), null);
    }

    private static Stream<String> values(String output, String label) {
        return output.lines().filter(line -> line.startsWith(label)).map(line -> line.substring(label.length()));
    }

    boolean has(String name) {
        return names.contains(name);
    }
}
