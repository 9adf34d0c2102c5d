package dev.codeloop.shared.engine.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.CoverageCounts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.imports.Import;
import dev.codeloop.shared.stacks.jvm.JvmFixtures;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stack measures a model-written change: a function with a branch that no test takes, and a file that none loads. */
@NeedsToolchain
class CollectedCoverageTest {
    private static final String BAR = "{\"gate_check\": {\"min_changed_line_coverage\": 100}}";

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = TestProject.at(folder.resolve("café shop"))
                .write(".gitignore", "node_modules\ntarget\nbuild\n.gradle\n.coverage\nCargo.lock\ncoverage\n")
                .config(BAR);
        loop = Loop.on(project).with("LC_ALL", "C.UTF-8");
    }

    /** JUnit warns of each link that leads out of a temporary folder. */
    @AfterEach
    void removeTheLinkToTheTools() {
        if (project.has("node_modules")) project.delete("node_modules");
    }

    private void assertUncovered(String... gaps) {
        var status = project.git("status", "--porcelain");
        var result = loop.verify();
        var shown = result.text(Style.PLAIN);
        assertThat(result.status()).as(shown).isEqualTo(RunStatus.PASS);
        assertThat(result.tests().flaky()).as(shown).isZero();
        assertThat(result.coverage())
                .as(() -> loop.log(result.steps().get(result.steps().size() - 1).id()))
                .isNotNull();
        assertThat(project.git("status", "--porcelain")).isEqualTo(status);
        var gate = loop.gate();
        assertThat(gate.failingGates()).containsExactly("changed_line_coverage");
        assertThat(gate.changedLines().uncovered()).map(Object::toString).containsExactlyInAnyOrder(gaps);
        assertThat(gate.changedLines().linesCovered()).isPositive();
    }

    private void python(String options) {
        project.write("pytest.ini", "[pytest]\naddopts = " + options + "\n")
                .write("test_cart.py", "from cart import total\ndef test_total():\n    assert total(2) == 4\n")
                .commit()
                .write(
                        "cart.py",
                        "def total(a):\n    \"\"\"Twice.\"\"\"\n    if a < 0:\n        return 0\n    return max(\n        a * 2, 0)\n")
                .write("tax.py", "RATE = 2\n");
    }

    @ParameterizedTest
    @CsvSource({"python,-n 1", "python-coverage,-q", "python-coverage,--cov=cart"})
    void pythonByOurTracerOrByCoveragePy(String environment, String options) {
        python(options);
        loop = loop.with("VIRTUAL_ENV", Tools.installed(environment).toString());
        assertUncovered("cart.py:4", "tax.py:1");
    }

    @Test
    void aTestThatCannotBearATracerStillPasses() {
        python("-q");
        project.write(
                "test_alone.py",
                "import os\ndef test_alone():\n    assert 'CODELOOP_PYTHON_COVERAGE' not in os.environ\n");
        var result =
                loop.with("VIRTUAL_ENV", Tools.installed("python").toString()).verify();
        Loop.assertOutcome(result, RunStatus.PASS, 2, 0, 0);
        assertThat(result.coverage()).isEqualTo(new CoverageCounts(3, 5));
    }

    @Test
    void strictMeasuresInACopyWhatTheRunDidNot() {
        project.config("{}");
        python("-q");
        loop = loop.with("VIRTUAL_ENV", Tools.installed("python").toString());
        assertThat(loop.verify().coverage()).isNull();
        assertThat(loop.gate(Preset.STRICT).changedLines().uncovered())
                .map(Object::toString)
                .containsExactly("cart.py:4", "tax.py:1");
    }

    @ParameterizedTest
    @CsvSource({
        "node --test,js,const { test } = require('node:test');",
        "mocha cart.test.js,js,const test = it;",
        "c8 --check-coverage --lines 50 mocha cart.test.js,js,const test = it;",
        "jest,js,''",
        "jest --coverage --coverageReporters=text,js,''",
        "vitest run,ts,import { test } from 'vitest';",
        "tsx --test cart.test.ts,ts,import { test } from 'node:test';"
    })
    void node(String script, String extension, String header) {
        Tools.require("node", "npm");
        boolean typed = extension.equals("ts");
        project.link("node_modules", Tools.installed("node/node_modules"))
                .write("package.json", "{\"scripts\": {\"test\": \"" + script + "\"}}")
                .write(
                        "cart.test." + extension,
                        header + (typed ? "import { total } from './cart';" : "const { total } = require('./cart');")
                                + "test('total', () => { if (total(2) !== 4) throw Error(); });\n")
                .commit()
                .write(
                        "cart." + extension,
                        (typed
                                        ? "type N = number;\nexport function total(a: N) {"
                                        : "// Twice.\nexports.total = (a) => {")
                                + "\n  if (a < 0) {\n    return 0;\n  }\n  return a * 2;\n}\n")
                .write("tax." + extension, "const rate = 2;\n");
        assertUncovered("cart." + extension + ":4", "tax." + extension + ":1");
    }

    @Test
    void goAcrossPackages() {
        Tools.require("go");
        project.write("go.mod", "module example.com/shop\n\ngo 1.19\n")
                .write(
                        "shop_test.go",
                        "package shop\nimport (\"testing\"; \"example.com/shop/cart\")\nfunc TestTotal(t *testing.T) { if cart.Total(2) != 4 { t.Fail() } }\n")
                .commit()
                .write(
                        "cart/cart.go",
                        "package cart\nfunc Total(a int) int {\n\tif a < 0 {\n\t\treturn 0\n\t}\n\treturn a * 2\n}\n")
                .write("tax/tax.go", "package tax\nfunc Rate() int { return 2 }\n");
        assertUncovered("cart/cart.go:4", "tax/tax.go:2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mvn", "gradle"})
    void jvm(String tool) throws IOException {
        Tools.require(tool);
        boolean maven = tool.equals("mvn");
        Tools.need(maven || Files.exists(Path.of("/usr/share/java/junit4.jar")), "Debian's junit4 is missing");
        if (maven) project.write("pom.xml", Files.readString(Path.of("../../examples/cart/pom.xml")));
        else
            project.write(
                    "build.gradle",
                    "apply plugin: 'java'\ndependencies { testImplementation files('/usr/share/java/junit4.jar', '/usr/share/java/hamcrest.jar') }\n");
        JvmFixtures.withCart(project, "", maven)
                .commit()
                .replace(
                        JvmFixtures.CART, "return price * count;", "if (count < 0)\n return 0;\n return price * count;")
                .write(
                        "src/main/java/shop/Tax.java",
                        "package shop;\ninterface Tax { static int rate() { return 2; } }\n");

        assertUncovered(JvmFixtures.CART + ":6", "src/main/java/shop/Tax.java:2");
    }

    @Test
    void rustWithoutTheLinesOfItsTests() {
        Tools.require("cargo");
        Tools.installed("coverage.installed");
        project.write("Cargo.toml", "[package]\nname = \"shop\"\nversion = \"0.1.0\"\nedition = \"2021\"\n")
                .commit()
                .write(
                        "src/lib.rs",
                        "pub fn total(a: i8) -> i8 {\n    if a < 0 {\n        return 0;\n    }\n    a * 2\n}\n#[test]\nfn totals() {\n    if total(2) != 4 {\n        panic!();\n    }\n}\n")
                .write("src/tax.rs", "pub fn rate() -> u8 { 2 }\n");
        assertUncovered("src/lib.rs:3", "src/tax.rs:1");
    }

    @Test
    void twoPackagesModelsAreToldApartOrLeftUnmeasured() {
        var python = Tools.installed("python-coverage");
        project.write(
                        "pytest.ini",
                        "[pytest]\npythonpath = src\naddopts = --cov=src/bank --cov=src/shop --cov-report=xml\n")
                .write(".gitignore", ".coverage\n*.xml\n__pycache__\n.pytest_cache\n")
                .config(BAR.replace("100", "100, \"allow_imported\": true"))
                .write("src/bank/models.py", "def one():\n    return 1\n")
                .write("src/shop/models.py", "def one():\n    return 1\ndef two():\n    return 2\n")
                .write(
                        "test_a.py",
                        "import bank.models, shop.models\ndef test_a():\n    assert bank.models.one() + shop.models.one() == shop.models.two()\n")
                .commit()
                .write("src/bank/models.py", "def one():\n    return 1\ndef untested():\n    return 7\n");
        loop = loop.with("VIRTUAL_ENV", python.toString());
        assertUncovered("src/bank/models.py:4");

        project.run(python.resolve("bin/python").toString(), "-m", "pytest", "--junitxml=tests.xml");
        new Import().run(new Import.Request(List.of("tests.xml", "coverage.xml"), project.root()), loop.call());
        var gate = loop.gate();
        assertThat(gate.passed()).isFalse();
        assertThat(gate.changedLines().unmeasured()).containsExactly("src/bank/models.py");
    }

    private void goShop() {
        Tools.require("go");
        project.write("go.mod", "module example.com/shop\n\ngo 1.19\n")
                .write("shop.go", "package shop\nfunc Two() int { return 2 }\nfunc Rate() int { return 20 }\n")
                .write(
                        "shop_test.go",
                        "package shop\nimport \"testing\"\nfunc TestTwo(t *testing.T) { if Two()+Rate() != 22 { t.Fail() } }\n")
                .commit();
    }

    @Test
    void goFilesThatTheBuildLeavesOutOweNoTest() {
        goShop();
        var script = "\n\npackage main\nfunc main() { println(1) }\n";
        project.write("magefile.go", "//go:build mage" + script)
                .write("gen.go", "//go:build ignore" + script)
                .write("shop.go", "package shop\nfunc Two() int { return 2 }\n")
                .write("rate.go", "//go:build !plan9\n\npackage shop\nfunc Rate() int { return 20 }\n")
                .write("rate_plan9.go", "package shop\nfunc Rate() int { return 9 }\n");

        assertThat(loop.verify().coverage()).isEqualTo(new CoverageCounts(2, 2));
        assertThat(loop.gate().failingGates()).isEmpty();
    }

    @Test
    void goCodeThatMovesBehindATagStillOwesItsTests() {
        goShop();
        project.write("shop.go", "package shop\nfunc Two() int { return 2 }\n")
                .write("stub.go", "//go:build !prod\n\npackage shop\nfunc Rate() int { return 20 }\n")
                .write("rate.go", "//go:build prod\n\npackage shop\nfunc Rate() int { return 99 }\n");
        assertUncovered("rate.go:4");

        project.delete("rate.go")
                .write("stub.go", "package shop\nfunc Rate() int { return 20 }\nfunc Two() int { return 1 + 1 }\n")
                .write("shop.go", "//go:build prod\n\npackage shop\nfunc Two() int { return 3 }\n");
        assertUncovered("shop.go:4");
    }
}
