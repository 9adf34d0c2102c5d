package dev.codeloop.shared.stacks.python;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.FOUND_IN_IGNORED_FOLDERS;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.HOLDS_LINTER_SETTINGS;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.HOLDS_THRESHOLDS;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_BE_IGNORED;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_DRIVE_A_NATIVE_BUILD;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.dependencies;
import static dev.codeloop.shared.engine.ecosystem.StackFile.lock;
import static dev.codeloop.shared.engine.ecosystem.StackFile.other;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.ecosystem.ChangeHarness;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import java.util.List;
import java.util.stream.Stream;

/** Python's source, build and output files. */
final class PythonFileRules implements StackFiles {
    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("py").testsNamed("test_*", "*_test{,s}.py", "test{,s}.py"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("pyproject.toml", PytestSections.OF_PYPROJECT)
                        .with(MAY_POINT_OUTSIDE, HOLDS_LINTER_SETTINGS, MAY_DRIVE_A_NATIVE_BUILD),
                build("setup.cfg", PytestSections.OF_INI_FILE).with(MAY_POINT_OUTSIDE, HOLDS_LINTER_SETTINGS),
                build("tox.ini", PytestSections.OF_INI_FILE).with(HOLDS_LINTER_SETTINGS),
                dependencies("/setup.py").with(MAY_BE_IGNORED, MAY_DRIVE_A_NATIVE_BUILD),
                dependencies("Pipfile").with(MAY_BE_IGNORED),
                dependencies("requirements*.txt").with(MAY_BE_IGNORED, MAY_POINT_OUTSIDE),
                testRunner("conftest.py").with(FOUND_IN_IGNORED_FOLDERS),
                testRunner("pytest.ini").with(MAY_POINT_OUTSIDE),
                testRunner(".pytest.ini"),
                testRunner("{,.}pytest.toml"),
                testRunner("{site,user}customize.py"),
                testRunner("manage.py"),
                testRunner("run{,_}tests.py"),
                lock("uv.lock"),
                lock("poetry.lock"),
                other("{,.}ruff.toml"),
                other("{,.}mypy.ini"),
                other(".coveragerc"),
                other("noxfile.py").with(MAY_BE_IGNORED, HOLDS_THRESHOLDS),
                StackFile.code("*.py", DjangoRunner.SETTING));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return Stream.concat(
                        Stream.of(
                                        "__pycache__",
                                        ".pytest_cache",
                                        ".mypy_cache",
                                        ".ruff_cache",
                                        ".hypothesis",
                                        ".benchmarks",
                                        ".tox",
                                        ".nox",
                                        ".eggs",
                                        "*.egg-info",
                                        ".coverage",
                                        ".coverage.*",
                                        ".testmondata*",
                                        "htmlcov")
                                .map(TreeRules.Output::anywhere),
                        Stream.of("uv.lock", "poetry.lock", "coverage.xml")
                                .map(name -> new TreeRules.Output(name, PythonStack.BUILD_FILES)))
                .toList();
    }

    @Override
    public List<String> tooling() {
        return List.of("noxfile.py");
    }

    @Override
    public List<String> generated() {
        return List.of("*_pb2{,_grpc}.py");
    }

    @Override
    public List<String> vendoredFolders() {
        return List.of("site-packages", "dist-packages");
    }

    @Override
    public List<String> unsearchedFolders() {
        return List.of("venv");
    }

    @Override
    public List<String> environmentMarkers() {
        return List.of("pyvenv.cfg");
    }

    @Override
    public boolean needsNoBuildFile() {
        return true;
    }

    @Override
    public ChangeHarness harnessOf(ChangeSet changes) {
        var changed = changes.files().stream()
                .filter(file -> file.path().endsWith(".py") || file.oldPath().endsWith(".py"))
                .toList();
        if (changed.isEmpty()) return ChangeHarness.NONE;

        var shadowing = changed.stream()
                .flatMap(file -> Stream.of(file.oldPath(), file.path()))
                .filter(path -> shadowsARunner(path, changes))
                .collect(toSet());
        return new ChangeHarness(DjangoRunner.classesAmong(changed, changes), shadowing);
    }

    /**
     * Whether the file is a module named like a test runner. Outside a package, Python imports it instead of the
     * runner.
     */
    private static boolean shadowsARunner(String path, ChangeSet changes) {
        return PathNames.fileName(path).matches("(pytest|unittest)\\.py")
                && !changes.tree().files().containsKey(PathNames.parent(path) + "/__init__.py");
    }
}
