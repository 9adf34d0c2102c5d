package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.SelectionOption;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import java.util.List;
import java.util.stream.Stream;

/** The programs of Python's ecosystem. */
final class PythonTools implements StackTools {
    @Override
    public List<String> programs() {
        return List.of("python3?", "pytest", "tox", "uv", "poetry");
    }

    @Override
    public List<String> interpreters() {
        return List.of("python3?");
    }

    @Override
    public List<String> runnersTakingFiles() {
        return List.of("pytest", "unittest");
    }

    @Override
    public List<SelectionOption> selectionOptions() {
        return List.of(SelectionOption.of(
                "pytest",
                "py\\.?test",
                "--lf|--last-failed|--sw|--stepwise|--testmon(?:-forceselect|-nocollect)?|--picked(?![= ]first)"));
    }

    @Override
    public List<Linter> linters() {
        var linters = Stream.of("ruff", "flake8", "pylint", "mypy", "pyright")
                .map(name -> Linter.named(name).inSection(name));
        var coverage =
                Linter.named("coverage").inSection("coverage").alwaysInUse().runningWithoutSettings();
        return Stream.concat(linters, Stream.of(coverage)).toList();
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(
                new UsualCheck(
                        UsualCheck.Kind.LINT,
                        "ruff|flake8|pylint",
                        "Ruff",
                        "install ruff, and add [tool.ruff] to pyproject.toml"),
                new UsualCheck(
                        UsualCheck.Kind.TYPES,
                        "mypy|pyright",
                        "mypy",
                        "install mypy, and add [tool.mypy] to pyproject.toml"),
                new UsualCheck(
                        UsualCheck.Kind.COVERAGE,
                        "pytest.cov|coveragerc|tool\\.coverage|coverage[:>=]",
                        "coverage.py",
                        "install pytest-cov"));
    }
}
