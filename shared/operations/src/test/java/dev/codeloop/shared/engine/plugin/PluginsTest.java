package dev.codeloop.shared.engine.plugin;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Fragment;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Metric;
import dev.codeloop.sdk.Severity;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.StepSummary;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsTest {
    private static final String ONE_PASS = "echo '{\"tests\": [{\"name\": \"a\", \"status\": \"passed\"}]}'";

    @TempDir
    Path folder;

    private TestProject withPlugin(String script, String settings) {
        return Scripted.project(folder.resolve("project"), Scripted.PASSES)
                .script("plugin.sh", script)
                .write(PluginsFile.PATH, """
                {"plugins": [{"name": "mine", "command": "./plugin.sh", "args": ["<id>", "$HOME; *"]%s}]}
                """.formatted(settings.isEmpty() ? "" : ", " + settings));
    }

    @Test
    void aFragmentIsMergedWithItsFilesAndTheSdkWritesWhatTheCoreReads() {
        var failure = new Failure("Mismatch", "naïve \"total\"", "trace", "3", "4", Location.of("plugin.sh", 2));
        var fragment = new Fragment()
                .add(TestCase.passed("s", "a").retried(true).lasting(5))
                .add(TestCase.failed("s", "b", failure))
                .add(Finding.of(Severity.WARNING, "odd").underRule("R1").at(Location.of("check.sh", 1)))
                .add(new Metric("size", 1.5e10, "B"))
                .attach("shots/a.txt");
        var project = withPlugin(
                        "cd \"$CODELOOP_OUTPUT_DIR\"; mkdir shots; echo \"$1 $2 $CODELOOP_RUN_ID\" > shots/a.txt; echo starting; cat \"$OLDPWD/f.json\"; echo; echo done",
                        "")
                .write("f.json", fragment.toJson());
        var result = Loop.on(project).verify();
        assertThat(result.tests()).isEqualTo(new TestCounts(2, 1, 0, 1));
        assertThat(result.findings().warning()).isEqualTo(1);
        assertThat(result.metrics()).isEqualTo(fragment.metrics());
        assertThat(result.issues().get(0))
                .extracting(Issue::line, issue -> issue.description())
                .containsExactly(2, "Mismatch: naïve \"total\"");
        assertThat(project.read(result.artifactDir() + "/files/plugin-mine/shots/a.txt"))
                .isEqualTo(result.runId() + " $HOME; * " + result.runId() + "\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "echo '{\"tests\": [{\"name\": \"a\", \"status\": \"fine\"}]}'||FAIL|'tests[0].status' cannot be \"fine\"",
                "echo '{\"tests\": [{\"name\": \"a\"'||FAIL|not valid JSON",
                "echo '{\"tests\": [], \"findigs\": []}'||FAIL|unknown key 'findigs'",
                "echo '{\"tests\": []}'; echo '{\"tests\": []}'||FAIL|more follows",
                "echo nonsense|\"parse_output\": \"fragment\"|FAIL|not valid JSON",
                "echo '{\"files\": [\"/etc/hosts\"]}'||FAIL|is not in CODELOOP_OUTPUT_DIR or the project",
                "exit 4||FAIL|exited with 4",
                "sleep 999|\"timeout_ms\": 300|FAIL|timed out",
                "echo all good||INCONCLUSIVE|no report",
                "echo '{\"tests\": []}'||INCONCLUSIVE|no test was found",
                "echo '{\"metrics\": [{\"name\": \"a\", \"value\": 1}]}'||PASS|ok",
                "echo not ok|\"parse_output\": \"none\"|PASS|ok",
                "true|\"parse_output\": \"exit_code\"|PASS|accepted in place of a report",
                "echo 'a.c:1: error: bad'; exit 1|\"kind\": \"lint\"|FAIL|1 error",
                "printf '1..1\\nok 1' > $1.tap|\"result_file\": \"<id>.tap\"|PASS|1 passed"
            })
    void aPluginIsJudgedAloneByWhatItReports(String script, String settings, StepStatus status, String reason) {
        var steps = Loop.on(withPlugin(script, settings == null ? "" : settings))
                .verify()
                .steps();
        assertThat(steps).extracting(StepSummary::status).containsExactly(StepStatus.PASS, status);
        assertThat(steps.get(1).reason()).contains(reason);
    }

    @Test
    void aPluginThatOnlyMeasuresProvesNoTest() {
        var project = withPlugin("echo '{\"metrics\": [{\"name\": \"a\", \"value\": 1}]}'", "")
                .delete(Config.PATH);
        assertThat(Loop.on(project).verify().status()).isEqualTo(RunStatus.INCONCLUSIVE);
    }

    @Test
    void itAppliesOnlyWhereItsFileIs() {
        var loop = Loop.on(withPlugin(ONE_PASS, "\"detect_file\": \"api/*.yaml\""));
        assertThat(loop.inspect().steps()).hasSize(1);
        TestProject.at(folder.resolve("project")).write("api/v1.yaml", "");
        assertThat(loop.inspect().steps()).hasSize(2);
    }

    @Test
    void itGetsOnlyTheVariablesThatItNames() {
        var loop = Loop.on(withPlugin("echo \"[$WANTED][$OTHER]\"; " + ONE_PASS, "\"env\": [\"WANTED\"]"))
                .with("WANTED", "yes")
                .with("OTHER", "no");
        loop.verify();
        assertThat(loop.log("plugin:mine")).contains("[yes][]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "\"netwrok\": true|unknown key",
                "\"cwd\": \"../..\"|outside the project",
                "\"env\": [\"A=b\"]|names, not values",
                "\"parse_output\": \"tab\"|unknown format",
                "\"kind\": \"install\"|cannot be"
            })
    void aMistakeInTheDeclarationHasAPlace(String settings, String message) {
        assertThatThrownBy(Loop.on(withPlugin("", settings))::verify)
                .isInstanceOf(Problem.class)
                .hasMessageStartingWith(PluginsFile.PATH + ":1:")
                .hasMessageContaining(message);
    }

    @Test
    void theShellExampleChecksLinksAndIsBounded() {
        Tools.require("sh");
        var project = TestProject.at(folder).copy(Path.of("../../examples/plugin-shell"));
        var loop = Loop.on(project);
        assertOutcome(loop.verify(), RunStatus.PASS, 2, 0, 0);
        assertThat(loop.gate().passingGates()).contains("metrics_within_bounds");
        project.delete("site/prices.html");
        assertOutcome(loop.verify(), RunStatus.FAIL, 0, 1, 0);
        assertThat(loop.places()).containsExactly("site/index.html:3");
    }

    @Test
    void theJavaExampleRunsOnTheSdkAlone() throws Exception {
        Tools.require("java");
        var sdk = Path.of(Fragment.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        var project = TestProject.at(folder)
                .copy(Path.of("../../examples/plugin-java"))
                .replace(PluginsFile.PATH, "\"../../plugins-sdk/target/classes\"", Json.compact(sdk.toString()))
                .replace("prices.csv", "390", "-390");
        var loop = Loop.on(project);
        assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        assertThat(loop.places()).containsExactly("prices.csv:2");
    }
}
