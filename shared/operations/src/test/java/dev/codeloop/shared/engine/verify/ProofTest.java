package dev.codeloop.shared.engine.verify;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What it takes to pass, and what is only an absence of failure. */
class ProofTest {
    private static final String GREEN_XML = "<testsuite><testcase name=\"a\"/></testsuite>";
    private static final String FROM_FILE = "\"result_file\": \"out/*.xml\"";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo 1..1; echo ok 1|PASS|1 passed",
                "echo 1..2; echo ok 1|INCONCLUSIVE|announces 2 tests but 1 ran",
                "echo 1..1; echo 'ok 1 # SKIP'|INCONCLUSIVE|every test was skipped",
                "echo all 12 tests passed|INCONCLUSIVE|no test report",
                "echo 1..1; echo not ok 1|FAIL|although the command exited with 0",
                "echo 1..1; echo ok 1; exit 1|FAIL|although 1 test passed",
                "no-such-runner|INCONCLUSIVE|was not found"
            })
    void exitCodeReportAndAnExecutedTestMustAgree(String script, RunStatus status, String summary) {
        var loop = Loop.on(Scripted.project(folder, script));
        var result = loop.verify();
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.summary()).contains(summary);
        assertThat(loop.gate().passed()).isEqualTo(status == RunStatus.PASS);
    }

    @Test
    void anExitCodeCountsOnlyWhereConfiguredAndIsLabelled() {
        assertThat(Loop.on(Scripted.project(folder, "true")).verify().suggestion())
                .contains("parse_output", "exit_code");
        var loop = Loop.on(Scripted.project(folder, "true", "\"parse_output\": \"exit_code\""));
        var result = loop.verify();
        assertOutcome(result, RunStatus.PASS, 1, 0, 0);
        assertThat(result.summary()).contains("by exit code only");
        assertThat(loop.gate().gates()).anyMatch(gate -> gate.evidence().contains("by exit code only"));
    }

    @Test
    void aReportFromAnEarlierRunIsNotRead() {
        var project = Scripted.project(folder, "true", FROM_FILE).write("out/old.xml", GREEN_XML);
        assertOutcome(Loop.on(project).verify(), RunStatus.INCONCLUSIVE, 0, 0, 0);
    }

    @Test
    void aReportThatIsRewrittenEachRunPassesEachTime() {
        var loop = Loop.on(Scripted.project(folder, "mkdir -p out; echo '" + GREEN_XML + "' > out/a.xml", FROM_FILE)
                .commit());
        assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
        assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
        assertThat(loop.gate().passed()).isTrue();
    }

    @Test
    void aReportThatIsCutOffIsNamed() {
        var result = Loop.on(Scripted.project(
                        folder, "mkdir out; echo '<testsuite><testcase name=\"a\"/>' > out/a.xml", FROM_FILE))
                .verify();
        assertThat(result.status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.summary()).contains("out/a.xml:", "cut off");
    }

    @Test
    void aTimeOutFailsAndNamesItsSetting() {
        var result = Loop.on(Scripted.project(folder, Scripted.PASSES + "; sleep 999", "\"timeout_ms\": 500"))
                .verify();
        assertThat(result.status()).isEqualTo(RunStatus.FAIL);
        assertThat(result.suggestion()).contains("runners.test.timeout_ms");
    }

    @Test
    void aFolderWithNoStackIsInconclusive() {
        var result = Loop.on(TestProject.at(folder)).verify();
        assertThat(result.exit()).isEqualTo(ExitCode.INCONCLUSIVE);
        assertThat(result.suggestion()).contains("runners.test.command");
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo more >> src/a.py", "rm src/a.py", "touch src/b.py", "touch conftest.py"})
    void anEditWhileTheTestsRunVoidsTheEvidence(String edit) {
        var loop = Loop.on(Scripted.project(folder, edit + "; " + Scripted.PASSES)
                .write("src/a.py", "")
                .commit());
        var result = loop.verify();
        assertThat(result.status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.summary()).contains(edit.substring(edit.lastIndexOf(' ') + 1));
        assertThat(loop.gate().failingGates()).contains("evidence_fresh");
    }

    @Test
    void whatATestLeavesBehindVoidsNothingRunAfterRun() {
        var project = Scripted.project(folder, "echo $$ > left.txt; " + Scripted.PASSES)
                .commit();
        var loop = Loop.on(project);
        assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
        assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
        project.delete("left.txt");
        assertThat(loop.gate().passed()).isTrue();
        assertThat(project.git("status", "--porcelain")).isEmpty();
    }

    @Test
    void noStoredFileHoldsASecret() {
        var project = Scripted.project(
                folder, "echo 1..1; echo not ok 1 - $MY_TOKEN; echo \"# bad $MY_TOKEN\"; echo $MY_TOKEN >&2");
        var loop = Loop.on(project).with("MY_TOKEN", "s3cr3t-value");
        loop.verify();
        assertThat(loop.log("custom:test")).contains("bad [redacted]");
        assertThat(project.run("sh", "-c", "grep -rl s3cr3t artifacts || true")).isEmpty();
    }
}
