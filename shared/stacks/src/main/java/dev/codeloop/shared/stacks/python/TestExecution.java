package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.engine.stack.ChangeSelection;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.Shard;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a test command with our support files on Python's path, and reads the sessions that it reports. */
record TestExecution(PythonProject project, InstalledPackages installed) {
    static final String SUPPORT_VARIABLE = "CODELOOP_PYTHON_SUPPORT";
    private static final int NOTHING_COLLECTED = 5;
    private static final Pattern BAD_FILTER = Pattern.compile("Wrong expression passed to '-k'.*");

    Path support() {
        return project.context().scratch().resolve("support");
    }

    private Path reports() {
        return project.context().scratch().resolve("reports");
    }

    private List<Path> sessionFiles() {
        return Glob.of("*.jsonl").filesUnder(reports());
    }

    Execution of(Command command) {
        return Execution.of(prepared(command), this::read)
                .selectingBy(new ChangeSelection(
                        List.of(),
                        tool -> tool.equals("pytest") && !sessionFiles().isEmpty()))
                .watching(Pytest.ownReports(project, command.display()))
                .withFile(reports().resolve(".keep"), "")
                .withFile(support().resolve("focus.json"), Json.compact(focus()))
                .withResource(TestExecution.class, support().resolve("codeloop_report.py"))
                .withResource(TestExecution.class, support().resolve("codeloop_pytest.py"))
                .withResource(TestExecution.class, support().resolve("codeloop_django.py"))
                .withResource(TestExecution.class, support().resolve("codeloop_unittest.py"));
    }

    /**
     * The content of {@code focus.json}.
     *
     * @param only the test files to run; empty for all
     */
    private record Wanted(
            List<String> only, List<String> first, @Nullable Shard shard) {}

    /** pytest cannot tell which tests import a file, so the run is narrowed only if nothing but test files changed. */
    private Wanted focus() {
        var focus = project.context().focus();
        var only = focus.traceable(
                        project.directory(),
                        file -> file.getFileName().toString().matches("test_.*\\.py|.*_test\\.py"))
                .orElse(List.of());
        return new Wanted(
                only.stream().map(Path::toString).toList(),
                focus.failed().stream().map(Path::toString).toList(),
                focus.shard());
    }

    /** The source roots come before site-packages, so that tests import the working tree and not an installed copy. */
    private Command prepared(Command command) {
        var context = project.context();
        var path = Stream.of(
                        Stream.of(support().toString()),
                        project.sourceRoots().stream()
                                .map(root -> project.directory().resolve(root).toString()),
                        context.environment().get("PYTHONPATH").stream())
                .flatMap(entries -> entries)
                .collect(Collectors.joining(File.pathSeparator));
        var prepared = project.interpreter()
                .activating(command, context.environment())
                .with("PYTHONPATH", path)
                .with("PYTHONDONTWRITEBYTECODE", "1")
                .with(SUPPORT_VARIABLE, support().toString())
                .with("CODELOOP_PYTHON_PROJECT", project.directory().toString())
                .with("CODELOOP_PYTHON_REPORTS", reports().toString());
        return StaleBytecode.mayBeStale(project.directory(), project.files().all(), installed.bytecodePrefix())
                ? prepared.with(
                        "PYTHONPYCACHEPREFIX",
                        context.scratch().resolve("no-bytecode").toString())
                : prepared;
    }

    private StepReading read(StepOutput output) {
        var sessions = sessionFiles().stream()
                .flatMap(file -> output.report(file).stream())
                .map(new PythonSessionParser()::parse)
                .toList();
        var report = Report.merge(sessions);
        var absent = new AbsentDependencies(project, installed);
        var failures = report.tests().stream()
                .map(TestCase::failure)
                .filter(Objects::nonNull)
                .toList();
        if (!failures.isEmpty())
            return absent.explaining(failures).map(StepReading.class::cast).orElse(StepReading.of(report));
        if (report.tests().isEmpty() && !output.succeeded()) {
            var log = output.logText();
            var badFilter = BAD_FILTER.matcher(log);
            if (project.context().testFilter() != null && badFilter.find())
                return new StepReading.NoTests(badFilter.group());
            var missing = absent.explaining(log);
            if (missing.isPresent()) return missing.get();
        }
        if (sessions.isEmpty()) return new StepReading.NoReport("the command wrote no test report");
        boolean nothingRan =
                report.gap() == null && report.tests().stream().allMatch(test -> test.status() == TestStatus.SKIPPED);
        if (nothingRan && output.exitCode() == NOTHING_COLLECTED)
            return new StepReading.NoTests(
                    report.tests().isEmpty() ? "no test was found" : "every test module was skipped");
        return StepReading.of(report);
    }
}
