package dev.codeloop.shared.stacks.python;

import static dev.codeloop.shared.evidence.run.RunStatus.FAIL;
import static dev.codeloop.shared.evidence.run.RunStatus.INCONCLUSIVE;
import static dev.codeloop.shared.evidence.run.RunStatus.PASS;
import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.testing.NeedsToolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsToolchain
class PytestTest extends PythonFixture {
    @ParameterizedTest
    @ValueSource(strings = {"python", "python-old-pytest"})
    void placesEachKindOfFailureWhateverTheProjectsOptions(String environment) {
        project.write(
                        "pytest.ini",
                        "[pytest]\naddopts = -q --color=yes --tb=no -p no:cacheprovider --strict-config --junitxml=own.xml\n")
                .write("own.xml", "<testsuite><testcase name='stale'/></testsuite>")
                .write("src/shop/__init__.py", "import json\n\ndef load(text):\n    return json.loads(text)\n")
                .write("tests/test_shop.py", """
                        import warnings, pytest, shop
                        @pytest.mark.parametrize("text", ["3", "[4] "])
                        def test_total(text):
                            assert shop.load(text) == 3
                        def test_library():
                            shop.load("{")
                        @pytest.fixture
                        def leaky():
                            yield
                            raise OSError("teardown")
                        def test_teardown(leaky):
                            warnings.warn("harmless")
                        @pytest.mark.skip(reason="port 5555 failed")
                        def test_skipped(): pass
                        @pytest.mark.xfail
                        def test_expected(): assert False
                        @pytest.mark.xfail(strict=True)
                        def test_unexpected(): pass
                        def test_fixture(nowhere): pass
                        """);

        assertOutcome(loop(environment).verify(), FAIL, 1, 5, 2);

        var assertion = issueAt("tests/test_shop.py:4");
        assertThat(assertion.category()).isEqualTo(Category.ASSERTION_FAILURE);
        assertThat(List.of(assertion.evidence().expected(), assertion.evidence().actual()))
                .containsExactly("3", "[4]");
        assertThat(Texts.plain(rerun(assertion))).contains("1 failed in");
        assertThat(issueAt("src/shop/__init__.py:4").description()).startsWith("JSONDecodeError");
        assertThat(issueAt("tests/test_shop.py:10").category()).isEqualTo(Category.EXCEPTION);
        assertThat(issueAt("tests/test_shop.py:17").description()).contains("XPASS");
        assertThat(issueAt("tests/test_shop.py:19").description()).contains("fixture 'nowhere' not found");
        assertThat(project.read("own.xml")).contains("test_total");
    }

    @Test
    void passesLooseTestsAndLeavesGitStatusAlone() {
        project.write("calc.py", "ONE = 1\n").write("test_calc.py", """
                        import calc, pytest
                        def test_one(): assert calc.ONE == 1
                        def test_inner_session(tmp_path):
                            (tmp_path / "test_inner.py").write_text("def test_no(): assert False")
                            assert pytest.main(["-p", "codeloop_pytest", str(tmp_path)]) == 1
                        """).commit();

        assertOutcome(loop().verify(), PASS, 2, 0, 0);
        assertThat(project.git("status", "--porcelain")).isEmpty();
        assertThat(loop().gate().passed()).isTrue();
        assertOutcome(loop().verifyFiltered("one"), PASS, 1, 0, 0);
        assertOutcome(loop().verifyFiltered("absent"), INCONCLUSIVE, 0, 0, 0);
        assertThat(loop().verifyFiltered("two words").summary()).contains("Wrong expression");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-n 2"})
    void countsRetriesAndSubtestsOnce(String options) {
        project.write("pytest.ini", "[pytest]\naddopts = " + options).write("test_a.py", """
                import unittest, pytest
                tries = []
                @pytest.mark.flaky(reruns=2)
                def test_flaky():
                    tries.append(1)
                    assert len(tries) > 1
                @pytest.mark.flaky(reruns=1)
                def test_broken():
                    assert tries is None
                def test_parts(subtests):
                    for n in (1, 2, 3):
                        with subtests.test(f"n={n}"):
                            assert n == 1
                class Parts(unittest.TestCase):
                    def test_bad(self):
                        with self.subTest("only"):
                            self.assertEqual(1, 2)
                    def test_good(self):
                        for n in (1, 2):
                            with self.subTest(n=n):
                                self.assertTrue(n)
                """);

        var result = loop().verify();

        assertOutcome(result, FAIL, 2, 4, 0);
        assertThat(result.tests().flaky()).isEqualTo(1);
        assertThat(issueAt("test_a.py:13").affectedTests())
                .containsExactly("test_a.py > test_parts (subtest [n=2])", "test_a.py > test_parts (subtest [n=3])");
        assertThat(issueAt("test_a.py:17").rerun()).endsWith(" test_a.py::Parts::test_bad");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            os._exit(0)                       |      | INCONCLUSIVE | 1 | 0 | ended during test_a.py::test_stop
            pytest.exit("bye", returncode=0)  |      | INCONCLUSIVE | 1 | 0 | 2 of the 3 collected tests did not finish
            assert False                      | -x   | FAIL         | 1 | 1 | 1 of the 3 collected tests did not finish
            os._exit(0)                       | -n 1 | FAIL         | 2 | 1 | 1 failed
            atexit.register(os._exit, 7)      |      | FAIL         | 3 | 0 | exited with 7
            pass                              | --co | INCONCLUSIVE | 0 | 0 | 3 of the 3 collected tests did not finish
            pass                              | --setup-only | INCONCLUSIVE | 0 | 0 | did not finish
            """)
    void aRunCutShortDoesNotPass(
            String statement, String options, RunStatus status, int passed, int failed, String reason) {
        project.write("pytest.ini", "[pytest]\naddopts = " + Objects.toString(options, ""))
                .write(
                        "test_a.py",
                        "import atexit, os, pytest\n" + PASSING + "def test_stop():\n    " + statement
                                + "\ndef test_last(): pass\n");

        var result = loop().verify();

        assertOutcome(result, status, passed, failed, 0);
        assertThat(result.summary()).contains(reason);
    }

    @Test
    void skippingEverythingProvesNothing() {
        project.write("test_a.py", "import pytest\npytest.importorskip('nowhere')\n" + PASSING);
        assertThat(loop().verify().status()).isEqualTo(INCONCLUSIVE);

        project.write("test_b.py", "import pytest\n@pytest.mark.skip\n" + PASSING);
        assertOutcome(loop().verify(), INCONCLUSIVE, 0, 0, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "python-old-pytest"})
    void whatCannotBeLoadedFailsAtItsLine(String environment) {
        project.write("tests/test_a.py", PASSING)
                .write("tests/test_b.py", "\ndef test_b(:\n")
                .write("tests/test_c.py", "\n\nimport nowhere\n");
        assertOutcome(loop(environment).verify(), FAIL, 0, 2, 0);
        assertThat(issueAt("tests/test_b.py:2").category()).isEqualTo(Category.COMPILE_ERROR);
        assertThat(issueAt("tests/test_c.py:3").category()).isEqualTo(Category.MISSING_MODULE);

        project.write("conftest.py", "import os\nimport nowhere\n");
        assertOutcome(loop(environment).verify(), FAIL, 0, 1, 0);
        assertThat(loop().places()).containsExactly("conftest.py:2");
    }

    @Test
    void noCacheAnswersForEditedSource() throws IOException {
        project.write("pytest.ini", "[pytest]\naddopts = --lf\n")
                .write("calc.py", "ONE = 1\n")
                .write(
                        "test_a.py",
                        "import calc, os\ndef test_one(): assert calc.ONE == 1\ndef test_two(): assert 'FAIL' not in os.environ\n");
        project.run("sh", "-c", "FAIL=1 PYTHONDONTWRITEBYTECODE= \"$0\" -m pytest; true", python("python"));
        assertThat(project.has("__pycache__")).isTrue();
        var source = project.root().resolve("calc.py");
        assertThat(StaleBytecode.mayBeStale(project.root(), List.of("calc.py"), null))
                .isFalse();
        var modified = Files.getLastModifiedTime(source);
        project.replace("calc.py", "1", "2");
        Files.setLastModifiedTime(source, modified);

        assertOutcome(loop().verify(), FAIL, 1, 1, 0);
    }

    @Test
    void aConfiguredCommandStillYieldsEveryReport() {
        project.write("lib/calc.py", "ONE = 2\n")
                .write("test_a.py", PASSING)
                .write("test_b.py", "import calc\ndef test_one():\n    assert calc.ONE == 1\n")
                .script("check.sh", "pytest test_a.py")
                .config(
                        "{\"runners\": {\"test\": {\"command\": \"PYTHONPATH=lib pytest test_b.py || true; ./check.sh\"}}}");

        assertOutcome(loop().verify(), FAIL, 1, 1, 0);
        assertThat(loop().places()).containsExactly("test_b.py:3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--testmon", "--testmon-forceselect", "--picked"})
    void noPluginPicksTheTestsByWhatChanged(String option) {
        project.write("pytest.ini", "[pytest]\naddopts = " + option + "\n")
                .write(".gitignore", ".testmondata*\n.pytest_cache\nreport.xml\n")
                .write("rate.txt", "20")
                .write("test_rate.py", "def test_rate(): assert open('rate.txt').read() == '20'\n")
                .commit()
                .write("test_new.py", PASSING)
                .run(python("python-selection"), "-B", "-m", "pytest");
        project.write("rate.txt", "99");
        assertOutcome(loop("python-selection").verify(), FAIL, 1, 1, 0);

        project.config(
                "{\"runners\": {\"test\": {\"command\": \"python -m pytest --junitxml=report.xml\", \"result_file\": \"report.xml\"}}}");
        assertOutcome(loop("python-selection").verify(), FAIL, 1, 1, 0);
    }
}
