package dev.codeloop.shared.stacks.python;

import static dev.codeloop.shared.evidence.run.RunStatus.FAIL;
import static dev.codeloop.shared.evidence.run.RunStatus.INCONCLUSIVE;
import static dev.codeloop.shared.evidence.run.RunStatus.PASS;
import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Tools;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonEnvironmentTest extends PythonFixture {
    private static final String USES_SIX =
            "import six, unittest\nclass Case(unittest.TestCase):\n    def test_six(self): self.assertTrue(six.PY3)\n";
    private static final String NEEDS_SIX =
            "[project]\nname = 'shop'\nversion = '1'\nrequires-python = '>=3.9'\ndependencies = ['six==1.16.0']\n";

    @Test
    @NeedsToolchain
    void theProjectsVenvComesBeforeTheActiveOne() {
        project.write("test_a.py", PASSING);
        var loop = withEmptyVenv();

        assertOutcome(loop.verify(), INCONCLUSIVE, 0, 0, 0);
        assertThat(loop.issues()).singleElement().satisfies(issue -> {
            assertThat(issue.category()).isEqualTo(Category.MISSING_DEPENDENCY);
            assertThat(issue.repairTask()).contains("pip install", ".venv", "pytest");
        });
    }

    @Test
    void noPythonIsAMissingToolchain() {
        project.write("calc.py", "").write("test_a.py", PASSING);
        var loop = Loop.on(project).with("PATH", "").with("VIRTUAL_ENV", "").with("CONDA_PREFIX", "");

        assertOutcome(loop.verify(), INCONCLUSIVE, 0, 0, 0);
        assertThat(loop.issues()).extracting(Issue::category).containsExactly(Category.MISSING_TOOLCHAIN);
    }

    @Test
    @NeedsToolchain
    void aDeclaredDependencyIsMissingUnlessTheCodeFailsToo() {
        project.write("requirements.txt", "PyYAML>=6\npytest-cov\n")
                .write("test_a.py", "def test_a():\n    import yaml\n");
        assertThat(loop().verify().summary()).contains("pyyaml is not installed");

        project.write("test_b.py", "def test_b(): assert False\n");
        assertOutcome(loop().verify(), FAIL, 0, 2, 0);

        project.write("pytest.ini", "[pytest]\naddopts = --cov\n");
        assertOutcome(loop().verify(), INCONCLUSIVE, 0, 0, 0);
        assertThat(loop().issues().get(0).description()).contains("pytest-cov");
    }

    @Test
    @NeedsToolchain
    void anInstalledCopyDoesNotAnswerForTheSource() {
        var loop = withEmptyVenv();
        var packages = project.run(
                project.root().resolve(".venv/bin/python").toString(),
                "-X",
                "utf8",
                "-c",
                "import site; print(site.getsitepackages()[0])");
        project.write(packages + "/six.py", "PY3 = True\n")
                .write("src/six.py", "PY3 = False\n")
                .write("test_a.py", USES_SIX);

        assertOutcome(loop.verify(), FAIL, 0, 1, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            python3 | ''                                  | -m pip install six==1.16.0
            uv      | '[tool.uv]\\npackage = false'        | uv sync
            poetry  | '[tool.poetry]\\npackage-mode = false' | poetry install
            """)
    @NeedsToolchain
    void installsOnlyOnRequest(String program, String table, String fix) {
        Tools.require(program);
        project.write("pyproject.toml", NEEDS_SIX + table.replace("\\n", "\n")).write("test_a.py", USES_SIX);
        // A Python without six, that is not an active environment.
        var bare = folder.resolve("bare");
        project.run(python("python"), "-m", "venv", "--without-pip", bare.toString());
        var loop = Loop.on(project)
                .with("PATH", Environment.of(Tools.environment()).pathStartingWith(bare.resolve("bin")))
                .with("VIRTUAL_ENV", "")
                .with("UV_PYTHON_DOWNLOADS", "never")
                .with("POETRY_KEYRING_ENABLED", "false")
                .with("POETRY_VIRTUALENVS_PATH", folder.resolve("poetry").toString());

        assertOutcome(loop.verify(), INCONCLUSIVE, 0, 0, 0);
        assertThat(loop.issues().get(0).repairTask()).contains(fix);
        assertThat(project.has(".venv") || Files.exists(folder.resolve("poetry")))
                .isFalse();

        assertOutcome(loop.verifyInstalling(), PASS, 1, 0, 0);
        assertThat(project.has(".venv/.gitignore")).isEqualTo(project.has(".venv"));
    }

    @Test
    @NeedsToolchain
    void lintersReportAndNeverFix() {
        var source = "import os\n\nCOUNT: int = 'many'\n";
        project.write("pyproject.toml", """
                        [tool.ruff]
                        fix = true
                        fix-only = true
                        lint.select = ["F"]
                        [tool.mypy]
                        pretty = true
                        install_types = true
                        non_interactive = true
                        """)
                .write("shop/__init__.py", source)
                .write("test_a.py", PASSING)
                .commit();

        assertOutcome(loop().verify(), FAIL, 1, 0, 0);
        assertThat(issueAt("shop/__init__.py:1").description()).endsWith("[F401]");
        assertThat(issueAt("shop/__init__.py:3").description()).endsWith("[assignment]");
        assertThat(project.git("status", "--porcelain")).isEmpty();
    }

    @Test
    @NeedsToolchain
    void aSyntaxErrorFailsEvenWhereNoTestImportsIt() {
        project.write("shop/__init__.py", "")
                .write("tests/fixtures/invalid.py", "print 'old'\n")
                .write("test_a.py", PASSING);
        assertOutcome(loop().verify(), PASS, 1, 0, 0);

        project.write("shop/unused.py", "\ndef total(:\n");
        assertOutcome(loop().verify(), FAIL, 0, 0, 0);
        assertThat(issueAt("shop/unused.py:2").category()).isEqualTo(Category.COMPILE_ERROR);
    }
}
