package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.format.CompilerLinesParser;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** mypy, on the files that its configuration names, or else on the code under test. */
final class Mypy {
    private static final List<String> TARGET_KEYS = List.of("files", "packages", "modules");
    private static final List<String> INI_FILES = List.of("mypy.ini", ".mypy.ini", "setup.cfg");
    private static final Set<String> TOOLING = Set.of("setup.py", "noxfile.py");
    private static final Pattern NO_MODULE =
            Pattern.compile("Cannot find implementation or library stub for module named \"([\\w.]+)\"");

    private Mypy() {}

    static boolean isConfigured(PythonProject project) {
        return project.pyproject().has("/tool/mypy")
                || INI_FILES.stream()
                        .anyMatch(file -> project.ini(file).sections().contains("mypy"));
    }

    static Step.Action action(PythonProject project, InstalledPackages installed) {
        var program = installed.has("mypy")
                ? Optional.of(project.python("-m", "mypy"))
                : project.script("mypy")
                        .map(script -> project.context()
                                .command(
                                        script,
                                        "--python-executable",
                                        project.interpreter().program()));
        if (program.isEmpty()) return new Installer(project).missing("mypy");
        // Its cache is off: like bytecode, it compares size and modification second, and so can miss an edit.
        var command = program.get()
                .plus(
                        "--cache-dir=" + (Environment.WINDOWS ? "nul" : "/dev/null"),
                        "--no-install-types",
                        "--interactive")
                .plus("--no-pretty", "--no-color-output", "--show-column-numbers", "--show-error-codes")
                .plus(showsErrorEnd(project) ? List.of("--hide-error-end") : List.of())
                .plus(targets(project))
                .with("PYTHONDONTWRITEBYTECODE", "1");
        return Execution.of(command, output -> read(output, new AbsentDependencies(project, installed)))
                .keeping(Execution.Keep.STDOUT_AND_STDERR);
    }

    /**
     * Whether the project sets {@code show_error_end}. Only then is it safe to pass the opposite flag, which an older
     * mypy rejects.
     */
    private static boolean showsErrorEnd(PythonProject project) {
        return project.pyproject().has("/tool/mypy/show_error_end")
                || INI_FILES.stream()
                        .anyMatch(file -> project.ini(file)
                                .value("mypy", "show_error_end")
                                .isPresent());
    }

    private static List<String> targets(PythonProject project) {
        boolean named = TARGET_KEYS.stream()
                .anyMatch(key -> project.pyproject().has("/tool/mypy/" + key)
                        || INI_FILES.stream()
                                .anyMatch(file ->
                                        project.ini(file).value("mypy", key).isPresent()));
        if (named) return List.of();
        var tops = project.sourceRoots().isEmpty()
                ? project.modules().stream()
                        .map(path -> path.replaceFirst("/.*", ""))
                        .filter(top -> !TOOLING.contains(top) && !top.startsWith("-"))
                        .distinct()
                        .toList()
                : project.sourceRoots();
        return tops.isEmpty() ? List.of(".") : tops;
    }

    private static StepReading read(StepOutput output, AbsentDependencies absent) {
        var findings = new CompilerLinesParser()
                .parse(output.printed()).findings().stream()
                        .filter(finding -> finding.severity() != Severity.INFO)
                        .toList();
        // Without a library's types, the other findings cannot be trusted either.
        return findings.stream()
                .flatMap(finding -> NO_MODULE.matcher(finding.message()).results())
                .flatMap(match -> absent.ofModule(match.group(1)).stream())
                .findFirst()
                .map(StepReading.class::cast)
                .orElse(StepReading.of(Report.ofFindings(findings)));
    }
}
