package dev.codeloop.shared.stacks.python;

import static dev.codeloop.shared.evidence.run.RunStatus.FAIL;
import static dev.codeloop.shared.evidence.run.RunStatus.INCONCLUSIVE;
import static dev.codeloop.shared.evidence.run.RunStatus.PASS;
import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.testing.NeedsToolchain;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsToolchain
class UnittestTest extends PythonFixture {
    private static String testCase(String statement) {
        return "import os, unittest\nclass Case(unittest.TestCase):\n    def test_a(self): pass\n    def test_b(self): "
                + statement + "\n";
    }

    @Test
    void placesEachKindOfFailure() {
        project.write("src/shop.py", "import json\n\ndef load(text):\n    return json.loads(text)\n")
                .write("tests/test_broken.py", "\ndef broken(:\n")
                .write("tests/test_import.py", "import os\nimport nowhere\n")
                .write("tests/test_shop.py", """
                        import unittest, shop
                        class Shop(unittest.TestCase):
                            def test_total(self):
                                self.assertEqual(shop.load("3"), 4)
                            def test_library(self):
                                shop.load("{")
                            def test_parts(self):
                                for n in (1, 2, 3):
                                    with self.subTest(n=n):
                                        self.assertEqual(n, 1)
                            def test_good_parts(self):
                                with self.subTest(1): pass
                                with self.subTest(2): self.skipTest("later")
                            @unittest.skip("port 5555 failed")
                            def test_skipped(self): pass
                            @unittest.expectedFailure
                            def test_expected(self): self.fail()
                            @unittest.expectedFailure
                            def test_unexpected(self): pass
                        class Database(unittest.TestCase):
                            @classmethod
                            def setUpClass(cls): raise OSError("down")
                            def test_never(self): pass
                        """);

        assertOutcome(withEmptyVenv().verify(), FAIL, 1, 8, 2);

        var assertion = issueAt("tests/test_shop.py:4");
        assertThat(List.of(assertion.evidence().expected(), assertion.evidence().actual()))
                .containsExactly("4", "3");
        assertThat(rerun(assertion)).contains("Ran 1 test", "3 != 4");
        assertThat(rerun(issueAt("tests/test_shop.py:10"))).contains("Ran 1 test", "failures=2");
        assertThat(rerun(issueAt("tests/test_shop.py:22"))).contains("OSError: down", "(errors=1)");
        assertThat(issueAt("src/shop.py:4").description()).startsWith("JSONDecodeError");
        assertThat(issueAt("tests/test_broken.py:2").category()).isEqualTo(Category.COMPILE_ERROR);
        assertThat(rerun(issueAt("tests/test_import.py:2"))).contains("No module named 'nowhere'");
    }

    @Test
    void findsTestsInPackagesAndInPlainFolders() {
        project.write("tests/a/test_same.py", testCase("pass"))
                .write("tests/b/test_same.py", testCase("self.assertIn(os.path.join('b', 'test_same'), __file__)"))
                .write("shop/__init__.py", "")
                .write("shop/cart_test.py", testCase("pass"))
                .write(
                        "tests/test_later.py",
                        testCase("self.fail()")
                                + "    @classmethod\n    def setUpClass(cls): raise unittest.SkipTest('later')\n")
                .commit();

        assertOutcome(loop().verify(), PASS, 6, 0, 1);
        assertThat(project.git("status", "--porcelain")).isEmpty();
        assertOutcome(loop().verifyFiltered("cart_test"), PASS, 2, 0, 0);
        assertOutcome(loop().verifyFiltered("absent"), INCONCLUSIVE, 0, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"os._exit(0)", "self._outcome.result.stop()"})
    void aRunCutShortDoesNotPass(String statement) {
        project.write("test_a.py", testCase(statement)).write("test_b.py", testCase("self.fail()"));

        assertThat(loop().verify().summary()).contains("the report is incomplete");
    }

    @Test
    void aConfiguredCommandKeepsItsArguments() {
        project.write("pyproject.toml", "")
                .write("checks/check_a.py", testCase("self.fail('no')"))
                .config(
                        "{\"runners\": {\"test\": {\"command\": \"python -m unittest discover -s checks -p 'check_*.py' || true\"}}}");

        assertOutcome(loop().verify(), FAIL, 1, 1, 0);
        assertThat(rerun(issueAt("checks/check_a.py:4"))).contains("Ran 1 test", "AssertionError: no");
    }

    @Test
    void theFilterAppliesToDoctests() {
        project.write("shop.py", "def double(n):\n    '>>> double(2)\\n4'\n    return 2 * n\n")
                .write("test_shop.py", testCase("pass") + """
                        import doctest, shop
                        def load_tests(loader, tests, pattern):
                            tests.addTest(doctest.DocTestSuite(shop))
                            return tests
                        """);

        assertOutcome(loop().verify(), PASS, 3, 0, 0);
        assertOutcome(loop().verifyFiltered("absent"), INCONCLUSIVE, 0, 0, 0);
        assertOutcome(loop().verifyFiltered("double"), PASS, 1, 0, 0);
        assertOutcome(loop().verifyFiltered("test_a"), PASS, 1, 0, 0);
    }
}
