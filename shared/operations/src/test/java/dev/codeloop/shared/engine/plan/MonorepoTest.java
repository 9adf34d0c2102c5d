package dev.codeloop.shared.engine.plan;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.doctor.Doctor;
import dev.codeloop.shared.operations.verify.StepSummary;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonorepoTest {
    private static final String GO_TEST =
            "package api\nimport \"testing\"\nfunc TestSum(t *testing.T) {\n\tif 1+1 != 2 {\n\t\tt.Fatal(\"wrong\")\n\t}\n}\n";
    private static final String UNITTEST =
            "import unittest\nclass T(unittest.TestCase):\n    def test_sum(self):\n        self.assertEqual(1 + 1, 2)\n";

    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = TestProject.at(folder);
    }

    private List<String> units(String... files) {
        for (var file : files) project.write(file, file.endsWith(".json") ? "{}" : "");
        var found = new Project(project.root());
        return Units.of(found, Objects.requireNonNullElse(found.config().units(), Config.UnitSettings.DEFAULTS))
                .stream()
                .map(unit -> unit.stack().name() + " " + PathNames.relative(project.root(), unit.directory()))
                .toList();
    }

    @Test
    void fixturesExamplesAndVendoredCodeAreNoUnits() {
        project.write(".gitignore", "generated/\n");
        assertThat(units(
                        "backend/pom.xml",
                        "frontend/package.json",
                        "services/mail/Cargo.toml",
                        "examples/a/pom.xml",
                        "vendor/b/go.mod",
                        "frontend/node_modules/c/package.json",
                        "generated/package.json",
                        "backend/src/test/resources/d/package.json",
                        "frontend/android/build.gradle",
                        "frontend/esm/package.json",
                        "frontend/ci/test_release.py",
                        "services/mail/tests/fixtures/Cargo.toml",
                        "__fixtures__/go.mod"))
                .containsExactly("maven backend", "node frontend", "rust services/mail");
    }

    @Test
    void theConfigurationCorrectsTheSearch() {
        project.config("{\"units\": {\"include\": [\"examples/a\"], \"exclude\": [\"old*\"]}}");
        assertThat(units("examples/a/pom.xml", "old-api/go.mod", "api/go.mod"))
                .containsExactly("go api", "maven examples/a");
        project.config("{\"units\": {\"include\": [\"nowhere\"]}}");
        assertThatThrownBy(this::units).hasMessageContaining("config.json:1:24: 'nowhere' holds no build file");
    }

    @Test
    @NeedsToolchain
    void aMixedTreeIsVerifiedOnceWithPathsFromItsRoot() {
        Tools.require("go", "python3");
        project.write("backend/go.mod", "module api\n\ngo 1.19\n")
                .write("backend/sum_test.go", GO_TEST)
                .write("gateway/go.mod", "module gateway\n\ngo 1.19\n")
                .write("gateway/main.go", "package main\n\nfunc main() {}\n")
                .write("ml/pyproject.toml", "")
                .write("ml/test_sum.py", UNITTEST);
        var loop = Loop.on(project);
        assertOutcome(loop.verify(), RunStatus.PASS, 2, 0, 0);
        assertThat(loop.gate().passed()).isTrue();

        project.replace("backend/sum_test.go", "1+1", "1+2").replace("ml/test_sum.py", "1 + 1", "1 + 2");
        var result = loop.verify();
        assertThat(result.steps()).extracting(StepSummary::id).contains("go:test:backend", "python:test:ml");
        assertThat(loop.places()).containsExactly("backend/sum_test.go:5", "ml/test_sum.py:4");
        assertThat(result.issues().get(0).rerun()).startsWith("cd backend && go test");
    }

    @Test
    @NeedsToolchain
    void aUnitWhoseTestsDidNotRunIsNotExcusedByAnother() {
        Tools.require("python3");
        project.write("a/pyproject.toml", "")
                .write("a/test_sum.py", UNITTEST)
                .write("b/pyproject.toml", "")
                .write("b/test_sum.py", UNITTEST.replace("test_sum", "check_sum"));
        assertOutcome(Loop.on(project).verify(), RunStatus.INCONCLUSIVE, 1, 0, 0);
    }

    @Test
    void doctorNamesTheChecksThatAUnitLacks() {
        project.write("pyproject.toml", "[tool.ruff]\n").write("uv.lock", "mypy");
        var advice =
                new Doctor().run(new NoArguments(), Loop.on(project).call()).recommendations();
        assertThat(advice)
                .extracting(Advice::check, Advice::tool)
                .containsExactly(tuple(UsualCheck.Kind.TYPES, "mypy"), tuple(UsualCheck.Kind.COVERAGE, "coverage.py"));
    }

    @Test
    @NeedsToolchain
    void aFilterNeedsToMatchInOneUnitOnly() {
        Tools.require("python3");
        project.write("a/pyproject.toml", "")
                .write("a/test_sum.py", UNITTEST)
                .write("b/pyproject.toml", "")
                .write("b/test_other.py", UNITTEST.replace("test_sum", "test_other"));
        assertOutcome(Loop.on(project).verifyFiltered("test_sum"), RunStatus.PASS, 1, 0, 0);
        assertOutcome(Loop.on(project).verifyFiltered("test_none"), RunStatus.INCONCLUSIVE, 0, 0, 0);
    }

    @Test
    void aPackageThatTheRootsScriptTestsIsNoUnitOfItsOwn() {
        project.write("package.json", "{\"scripts\": {\"test\": \"cd ./client && npm test\"}}");
        assertThat(units("client/package.json", "client/a.test.js", "server/package.json", "server/a.test.js"))
                .containsExactly("node ", "node server");
    }
}
