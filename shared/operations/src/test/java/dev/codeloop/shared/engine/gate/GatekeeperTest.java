package dev.codeloop.shared.engine.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.status.Status;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatekeeperTest {
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Scripted.project(folder, Scripted.PASSES)
                .script("build.sh", "true")
                .script("lint.sh", "true");
        configure("");
        loop = Loop.on(project);
    }

    private void configure(String policy) {
        project.config("""
                {"runners": {"build": {"command": "./build.sh"}, "lint": {"command": "./lint.sh"}, "test": {"command": "./check.sh"}},
                 "gate_check": {%s}}
                """.formatted(policy));
    }

    @Test
    void aCleanRunScoresFullUntilAByteChanges() {
        loop.verify();
        assertThat(loop.gate(Preset.STRICT).confidenceScore()).isEqualTo(100);
        project.write("notes.txt", "x");
        var stale = loop.gate();
        assertThat(stale.failingGates()).containsExactly("evidence_fresh");
        assertThat(stale.confidenceScore()).isEqualTo(79);
        assertThat(stale.evidenceSummary()).startsWith("60 of 70 points is 85, capped at 79");
        assertThat(new Status().run(new NoArguments(), loop.call()).changedFiles())
                .containsExactly("notes.txt");
        project.delete("notes.txt");
        assertThat(loop.gate().passed()).isTrue();
    }

    @Test
    void aGateScoresTheShareThatIsMet() {
        project.script("check.sh", "echo 1..4; echo ok 1; echo ok 2; echo ok 3; echo not ok 4");
        loop.verify();
        var result = loop.gate();
        assertThat(result.failingGates()).containsExactly("required_tests_pass", "zero_critical_issues");
        assertThat(result.evidenceSummary()).startsWith("57.5 of 70 points");
        assertThat(result.recommendation()).isEqualTo(Decision.Recommendation.CONTINUE_FIXING);
    }

    @ParameterizedTest
    @CsvSource({"error,1,LENIENT,true", "error,1,STANDARD,false", "warning,0,STANDARD,true", "warning,0,STRICT,false"})
    void lintBlocksByPreset(String severity, int exit, Preset preset, boolean passes) {
        project.script("lint.sh", "echo 'a.c:1: " + severity + ": unused'; exit " + exit);
        loop.verify();
        assertThat(loop.gate(preset).passed()).isEqualTo(passes);
    }

    @Test
    void testsThatAFailedBuildKeptFromRunningAreUnmeasured() {
        project.script("build.sh", "exit 1");
        loop.verify();
        assertThat(loop.gate().gates())
                .extracting(Gate::name, Gate::status)
                .contains(
                        tuple("build_passes", Gate.Status.FAIL), tuple("required_tests_pass", Gate.Status.UNMEASURED));
    }

    @Test
    void aFilteredRunCannotPass() {
        assertThat(loop.verifyFiltered("works").status()).isEqualTo(RunStatus.PASS);
        assertThat(loop.gate().failingGates()).containsExactly("required_tests_pass");
    }

    @Test
    void aMissingToolchainNeedsAPerson() {
        project.script("check.sh", "no-such-runner");
        loop.verify();
        assertThat(loop.gate().recommendation()).isEqualTo(Decision.Recommendation.BLOCKED);
    }

    @Test
    void neitherAChangeNorAnAgentCanRelaxThePolicy() {
        configure("\"preset\": \"strict\"");
        project.commit();
        configure("\"preset\": \"lenient\", \"min_confidence\": 0.1");
        loop.verify();
        assertThat(loop.gate().preset()).isEqualTo(Preset.STRICT);
        assertThat(loop.gate().threshold()).isEqualTo(100);
        assertThatThrownBy(() -> new GateCheck().run(new GateCheck.Request(null, null, Preset.LENIENT), loop.call()))
                .hasMessageContaining("below this project's");
    }
}
