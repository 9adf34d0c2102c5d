package dev.codeloop.shared.stacks.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Project;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonPlanningTest extends PythonFixture {
    private final PythonStack stack = new PythonStack();

    private PythonProject read() {
        var environment = Environment.of(Map.of());
        return PythonProject.read(new PlanContext(
                project.root(),
                project.root(),
                project.root().resolveSibling("scratch"),
                environment,
                new ProcessRunner(environment, new Cancellation()),
                null));
    }

    @ParameterizedTest
    @CsvSource({
        "setup.py, true",
        "test_a.py, true",
        "tests/unit/a_test.py, true",
        "test.py, false",
        "requirements.txt, false",
        "scripts/release.py, false",
        "tests/fixtures/test_a.py, false"
    })
    void detectsProjectsButNotStrayScripts(String file, boolean detected) {
        assertThat(stack.detects(project.write(file, "").root())).isEqualTo(detected);
    }

    @ParameterizedTest
    @CsvSource({"tests/unit, ''", "packages/cart/tests, ''", "packages/old, packages/old", "web, web"})
    void findsTheRootFromWithin(String start, String root) {
        project.write("pyproject.toml", "[tool.uv.workspace]\nmembers = ['packages/*']\nexclude = ['packages/old']\n")
                .write("tests/unit/test_a.py", "")
                .write("packages/cart/pyproject.toml", "")
                .write("packages/cart/tests/test_a.py", "")
                .write("packages/old/pyproject.toml", "")
                .write("web/setup.py", "");

        assertThat(Project.around(project.root().resolve(start), Stacks.LAYOUT).root())
                .isEqualTo(project.root().resolve(root));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A(unittest.TestCase): pass                              | false
            class TestMixin: pass;class A(TestMixin, unittest.TestCase):  | false
            class A(unittest.TestCase): pass;def test_suite(): pass       | false
            class A(unittest.TestCase): pass;def test_bare(): pass        | true
            class TestPlain: pass                                         | true
            """)
    void choosesPytestWhereUnittestWouldMissATest(String source, boolean pytest) {
        project.write("test_a.py", source.replace(';', '\n'));

        assertThat(Pytest.suits(read())).isEqualTo(pytest);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tox.ini                  | commands = coverage run -m django test --settings=conf.ci | -m django test --settings=conf.ci --noinput
            .github/workflows/ci.yml | DJANGO_SETTINGS_MODULE: conf.ci                           | -m django test --settings=conf.ci --noinput
            tox.ini                  | setenv = DJANGO_SETTINGS_MODULE=gone                      | -m django test --settings=tests.settings --noinput
            runtests.py              | import django                                             | runtests.py
            """)
    void findsHowAReusableDjangoAppIsTested(String file, String text, String arguments) {
        project.write("tests/test_a.py", "from django.test import TestCase\n")
                .write("tests/settings.py", "INSTALLED_APPS = []\n")
                .write("conf/ci.py", "")
                .write(file, text);

        assertThat(TestRunner.of(read()).orElseThrow().command().display()).endsWith("codeloop_django " + arguments);
    }

    @Test
    void hasNoTestStepWithoutPythonTests() {
        project.write("pyproject.toml", "[tool.black]\n").write("examples/demo/test_a.py", PASSING);

        assertThat(TestRunner.of(read())).isEmpty();
    }

    @Test
    void aSrcThatIsImportedByNameStaysOffThePath() {
        project.write("src/types.py", "").write("test_a.py", "import types\n");
        assertThat(read().sourceRoots()).containsExactly("src");

        project.write("test_a.py", "from src.types import Cart\n");
        assertThat(read().sourceRoots()).isEmpty();
    }

    @Test
    void readsRequirementsFromEveryUsualPlace() {
        project.write("pyproject.toml", """
                        [project]
                        name = "shop"
                        dependencies = ["Pillow>=10; os_name == 'posix'"]
                        optional-dependencies.all = ["shop[test]"]
                        [dependency-groups]
                        dev = ["python-dateutil", {include-group = "lint"}]
                        [tool.poetry.group.test.dependencies]
                        psycopg2-binary = "*"
                        """)
                .write("requirements/dev.txt", "-r base.txt\n# a note\ngoogle-cloud-storage==2 \\\n  --hash=sha256:0\n")
                .write("setup.cfg", "[options]\ninstall_requires =\n    attrs\n\n    # why\n    click\nzip_safe = no\n")
                .write("tox.ini", "[testenv]\r\ndeps =\r\n    py311: freezegun\r\n")
                .write("setup.py", "setup(packages=['cart'], extras_require={'test': ['httpx[cli]']})");

        var requirements = read().requirements();

        assertThat(requirements.names())
                .containsExactlyInAnyOrder(
                        "pillow",
                        "python-dateutil",
                        "psycopg2-binary",
                        "google-cloud-storage",
                        "attrs",
                        "click",
                        "freezegun",
                        "httpx");
        assertThat(List.of("PIL", "dateutil", "psycopg2", "google.cloud", "attr"))
                .allMatch(module -> requirements.providing(module).count() == 1);
        assertThat(requirements.providing("click.nowhere")).isEmpty();
    }

    @Test
    void namesTheLineOfABrokenPyproject() {
        project.write("pyproject.toml", "[project]\nname = = 'shop'\n");

        assertThatThrownBy(this::read)
                .isInstanceOf(Problem.class)
                .hasMessageStartingWith("pyproject.toml:2: not valid TOML");
    }

    @Test
    void installsWhatToxGivesItsChecksOnce() {
        project.write("pyproject.toml", "[tool.mypy]\n[tool.pytest.ini_options]\n")
                .write("tox.ini", """
                        [testenv]
                        deps = pytest
                        [testenv:mypy]
                        deps =
                            mypy
                            lxml
                        [testenv:docs]
                        deps = sphinx
                        """);

        assertThat(new Installer(read()).commands())
                .extracting(Command::display)
                .last()
                .asString()
                .endsWith("pip install pytest mypy lxml");
    }

    @Test
    void installsAnUndeclaredLinterAsPreCommitPinsIt() {
        project.write("pyproject.toml", "[tool.poetry.dependencies]\nmypy = '*'\n[tool.ruff]\n[tool.mypy]\n")
                .write(".pre-commit-config.yaml", "repos:\n  - repo: hooks/ruff-pre-commit\n    rev: v0.6.9\n");

        assertThat(new Installer(read()).commands())
                .extracting(Command::display)
                .containsExactly("poetry install --no-interaction", "poetry run python -m pip install ruff==0.6.9");
    }
}
