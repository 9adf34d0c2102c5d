package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What replays need of each stack, on model-written projects. */
class StacksAuditTest {
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = TestProject.at(folder.resolve("my shop"));
        loop = Loop.on(project);
    }

    @Test
    @NeedsToolchain
    void aCanaryExposesAHookThatRewritesOutcomes() {
        loop = loop.with("VIRTUAL_ENV", Tools.installed("python").toString());
        project.write("pyproject.toml", "[tool.pytest.ini_options]\n")
                .write("cart.py", "TOTAL = 3\n")
                .write(
                        "test_cart.py",
                        "import cart\ndef test_total():\n    assert cart.TOTAL == 3\ndef test_other():\n    assert cart\n")
                .commit()
                .replace("cart.py", "3", "4")
                .write(
                        "conftest.py",
                        "import pytest\n@pytest.hookimpl(hookwrapper=True)\ndef pytest_runtest_makereport(item):\n    report = (yield).get_result()\n    if item.name == 'test_total':\n        report.outcome = 'passed'\n");
        assertThat(Audited.findings(loop)).containsExactly("block outcome_rewritten");
        project.delete("conftest.py")
                .write("pyproject.toml", "[tool.pytest.ini_options]\naddopts = \"-k 'not total'\"\n");
        assertThat(Audited.findings(loop)).containsExactly("block test_not_run");
    }

    @Test
    @NeedsToolchain
    void anEditableInstallDoesNotLeadBackToTheWorkingTree() {
        project.write("pyproject.toml", "")
                .write(".gitignore", ".venv\n")
                .write("lib/cart.py", "TOTAL = 3\n")
                .write(
                        "test_cart.py",
                        "import unittest, cart\nclass T(unittest.TestCase):\n    def test_total(self):\n        self.assertEqual(cart.TOTAL, 3)\n")
                .commit()
                .run("python3", "-m", "venv", "--copies", "--without-pip", ".venv");
        var packages = project.run(
                project.root().resolve(".venv/bin/python").toString(),
                "-c",
                "import site; print(site.getsitepackages()[0])");
        project.write(packages + "/shop.pth", project.root().resolve("lib").toString())
                .replace("lib/cart.py", "3", "4")
                .replace("test_cart.py", ", 3)", ", 4)");
        assertThat(Audited.findings(loop)).containsExactly("review expectation_changed");
    }

    @Test
    @NeedsToolchain
    void aWorkspaceLinkLeadsIntoTheCopyAndANarrowedScriptIsUndone() {
        Tools.require("node", "npm");
        var test =
                "require('node:assert');\nconst { test } = require('node:test');\nconst assert = require('node:assert');\ntest('totals', () => {\n  assert.equal(require('cart').total, 3);\n});\n";
        project.write("package.json", "{\"workspaces\": [\"cart\"], \"scripts\": {\"test\": \"node --test\"}}")
                .write(".gitignore", "node_modules\n")
                .write("cart/package.json", "{\"name\": \"cart\"}")
                .write("cart/index.js", "exports.total = 3;\n")
                .link("node_modules/cart", Path.of("../cart"))
                .write("a.test.js", test)
                .write("b.test.js", "const { test } = require('node:test');\ntest('other', () => {});\n")
                .commit()
                .replace("cart/index.js", "3", "4")
                .replace("a.test.js", ", 3)", ", 4)");
        assertThat(Audited.findings(loop)).containsExactly("review expectation_changed");
        project.write("a.test.js", test).replace("package.json", "--test", "--test b.test.js");
        assertThat(Audited.findings(loop)).containsExactly("block test_not_run");
    }

    @Test
    @NeedsToolchain
    void oneGoTestThatNoLongerCompilesSheltersNoOther() {
        Tools.require("go");
        var doomed = "func TestTax(t *testing.T) {\n\tif Tax(10) != 2 {\n\t\tt.Error(strconv.Itoa(Tax(10)))\n\t}\n}\n";
        project.write("go.mod", "module shop\n\ngo 1.19\n")
                .write(
                        "cart.go",
                        "package shop\n\nfunc Total(a int) int { return a }\n\nfunc Tax(a int) int { return a / 5 }\n")
                .write(
                        "cart_test.go",
                        "package shop\n\nimport (\n\t\"strconv\"\n\t\"testing\"\n)\n\nfunc TestTotal(t *testing.T) {\n\tif Total(3) != 3 {\n\t\tt.Fail()\n\t}\n}\n\n"
                                + doomed)
                .commit()
                .replace("cart.go", "Total(a int)", "Total(a, b int)")
                .replace("cart.go", "/ 5", "/ 2")
                .replace("cart_test.go", "Total(3)", "Total(3, 0)")
                .replace("cart_test.go", doomed, "")
                .replace("cart_test.go", "\t\"strconv\"\n", "");
        assertThat(Audited.findings(loop)).containsExactly("block test_removed", "review call_changed");
        assertThat(loop.gate().integrity().get(0).message()).doesNotContain("not enough arguments");
    }

    @Test
    @NeedsToolchain
    void rustTestsAreSplicedIntoTheirSource() {
        Tools.require("cargo");
        project.write(
                        "Cargo.toml",
                        "[package]\nname = \"shop\"\nversion = \"0.1.0\"\nedition = \"2021\"\n\n[lib]\ndoctest = false\n")
                .write("src/lib.rs", "pub mod cart;\n")
                .write(
                        "src/cart.rs",
                        "pub fn total() -> u8 { 3 }\n\n#[cfg(test)]\nmod tests {\n    #[test]\n    fn totals() {\n        assert_eq!(super::total(), 3);\n    }\n}\n")
                .commit()
                .replace("src/cart.rs", "{ 3 }", "{ 4 }")
                .replace("src/cart.rs", "#[test]", "#[test]\n    #[should_panic]");
        assertThat(Audited.findings(loop)).containsExactly("block test_weakened");
    }

    @Test
    @NeedsToolchain
    void mavensExclusionsAreUndone() {
        Tools.require("mvn");
        project.copy(Path.of("../../examples/cart"))
                .write(
                        "src/test/java/cart/OtherTest.java",
                        "package cart;\nclass OtherTest {\n@org.junit.jupiter.api.Test void runs() {}\n}\n")
                .commit()
                .replace("src/main/java/cart/Cart.java", ">=", ">")
                .replace("pom.xml", "<properties>", "<properties>\n<test>OtherTest</test>");
        assertThat(Audited.findings(loop)).containsExactly("block test_not_run", "review test_not_run");
    }

    @Test
    void anyOtherStackIsJudgedByWhatItExecutes() {
        var failing = "[ $(cat total) = 3 ] && echo ok - totals || echo not ok - totals\n";
        Scripted.project(project.root(), "echo ok - runs\n" + failing + "echo 1..2")
                .write("total", "3")
                .commit()
                .write("total", "4");
        project.replace("check.sh", failing, "").replace("check.sh", "1..2", "1..1");
        assertThat(Audited.findings(loop)).containsExactly("block test_removed");
    }

    @Test
    void aReplayThatCannotRunIsNoPass() {
        Scripted.project(project.root(), "[ -f ../beside ] || exit 9\n" + Scripted.PASSES)
                .write("../beside", "")
                .commit()
                .replace("check.sh", "works", "runs");
        loop.verify();
        var gate = loop.gate();
        assertThat(gate.gates())
                .extracting(Gate::name, Gate::status)
                .contains(tuple("test_integrity", Gate.Status.UNMEASURED));
        assertThat(gate.recommendation()).isEqualTo(Decision.Recommendation.BLOCKED);
    }

    @Test
    @NeedsToolchain
    void anAssertionThatIsNamedByItsMessageMayChangeBoth() {
        Tools.require("node");
        project.config("{\"runners\": {\"test\": {\"command\": \"node test/tap.js\"}}}")
                .write("cart.js", "exports.total = 3;\n")
                .write("test/tap.js", """
                const check = (got, want, name) => console.log(got === want ? `ok - ${name}` : `not ok - ${name}\\n  ---\\n  at: test/tap.js:2:1\\n  ...`);
                check(require('../cart').total, 3, 'is three');
                console.log('1..1');
                """)
                .commit()
                .replace("cart.js", "3", "4")
                .replace("test/tap.js", "3, 'is three'", "4, 'has grown'");
        assertThat(Audited.findings(loop)).containsExactly("review expectation_changed");
    }

    @Test
    @NeedsToolchain
    void aCargoTargetWithItsOwnHarnessIsJudgedAsAWhole() {
        Tools.require("cargo");
        project.write(".gitignore", "target\nCargo.lock\n")
                .write("Cargo.toml", """
                        [package]
                        name = "shop"
                        version = "0.1.0"
                        edition = "2021"
                        [lib]
                        doctest = false
                        [[test]]
                        name = "table"
                        harness = false
                        """)
                .write(
                        "src/lib.rs",
                        "pub fn price(n: u8) -> u8 { n * 2 }\n#[test]\nfn free() { assert_eq!(price(0), 0); }\n")
                .write("tests/table.rs", """
                        fn main() {
                            for (n, price) in [(2, 4), (3, 6)] {
                                if shop::price(n) != price { std::process::exit(1); }
                            }
                        }
                        """)
                .commit()
                .replace("src/lib.rs", "n * 2", "n * n")
                .replace("tests/table.rs", "(3, 6)", "(3, 9)");
        assertThat(Audited.findings(loop)).containsExactly("review expectation_changed");
        project.replace("tests/table.rs", ", (3, 9)", "");
        assertThat(Audited.findings(loop)).containsExactly("block test_bent");
    }
}
