package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.evidence.report.Coverage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Measures coverage in every Python process of a test step through {@code sitecustomize}, or reads the data of the
 * project's own coverage.py.
 */
record PythonCoverage(PlanContext context) {
    private static final Pattern MEASURES_ITSELF = Pattern.compile("--cov\\b|\\bcoverage\\s+run\\b");
    private static final Pattern OWN_OPTIONS = Pattern.compile("(?m)^addopts\\s*=\\s*(\\[[^]]*|.*(\\R\\h.*)*+)");
    private static final String SCRIPT = "codeloop_coverage.py";

    Optional<CoverageMeter> meter(Execution tests, boolean collect) {
        var command = tests.command();
        var support = command.variables().get(TestExecution.SUPPORT_VARIABLE);
        if (support == null) return Optional.empty();
        var script = Path.of(support, SCRIPT);
        var folder = context.scratch().resolve("coverage");
        var execution = tests.withResource(PythonCoverage.class, script).withFile(folder.resolve(".keep"), "");
        if (collect && !measuresItself(command)) {
            execution = execution
                    .withResource(PythonCoverage.class, Path.of(support, "sitecustomize.py"))
                    .running(command.with("CODELOOP_PYTHON_COVERAGE", folder.toString()));
        }
        var own = context.directory().resolve(".coverage").toFile();
        long before = own.lastModified();
        return Optional.of(new CoverageMeter(execution, output -> {
            boolean wroteOwn = own.lastModified() > before;
            if (!wroteOwn && !collect) return Coverage.NONE;
            context.processes()
                    .capture(PythonProject.read(context)
                            .python("-B", script.toString(), folder.toString())
                            .plus(wroteOwn ? List.of(own.getPath()) : List.of()));
            return CoverageMeter.lcovIn(folder);
        }));
    }

    /**
     * Whether the project already runs coverage.py. Two tracers in one process would replace each other, and both would
     * miss lines.
     */
    private boolean measuresItself(Command command) {
        var options = Stream.of(PyProject.FILE, "pytest.ini", ".pytest.ini", "pytest.toml", "tox.ini", "setup.cfg")
                .flatMap(file -> OWN_OPTIONS
                        .matcher(TextFiles.peek(context.directory().resolve(file))
                                .orElse(""))
                        .results())
                .map(MatchResult::group);
        return Stream.concat(options, Stream.of(command.display()))
                .anyMatch(text -> MEASURES_ITSELF.matcher(text).find());
    }
}
