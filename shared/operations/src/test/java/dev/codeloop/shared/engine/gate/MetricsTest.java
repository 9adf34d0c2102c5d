package dev.codeloop.shared.engine.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.sdk.Fragment;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricsTest {
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project =
                Scripted.project(folder, "cp numbers.json \"$CODELOOP_OUTPUT_DIR/fragment.json\"; " + Scripted.PASSES);
        loop = Loop.on(project);
    }

    private void bound(String bounds) {
        project.config("{\"runners\": {\"test\": {\"command\": \"./check.sh\"}}, \"gate_check\": {\"metrics\": {"
                + bounds + "}}}");
    }

    private void measure(double size) {
        project.write("numbers.json", new Fragment().metric("size", size).toJson());
    }

    private Gate gateAt(double size) {
        measure(size);
        loop.verify();
        var result = loop.gate();
        var gate = result.gates().stream()
                .filter(each -> each.name().equals(Gate.METRICS))
                .findFirst()
                .orElseThrow();
        assertThat(result.passed()).isEqualTo(gate.status() == Gate.Status.PASS);
        return gate;
    }

    @ParameterizedTest
    @CsvSource({"9.9,FAIL", "10,PASS", "20,PASS", "20.001,FAIL"})
    void limitsAreInclusive(double size, Gate.Status status) {
        bound("\"size\": {\"min\": 10, \"max\": 20}");
        assertThat(gateAt(size).status()).isEqualTo(status);
    }

    @Test
    void aBoundedMetricThatIsMissingIsUnmeasured() {
        bound("\"speed\": {\"min\": 1}");
        assertThat(gateAt(1))
                .extracting(Gate::status, Gate::evidence)
                .containsExactly(Gate.Status.UNMEASURED, "no step reported speed");
        assertThat(loop.gate().next()).contains("no step reported speed");
    }

    @Test
    void verifyingAgainDoesNotMakeARegressionTheNorm() {
        bound("\"size\": {\"max_regression\": 0.2}");
        assertThat(gateAt(0.1).evidence()).contains("no earlier run");
        assertThat(gateAt(5).evidence()).startsWith("size is 5, too far from 0.1 in run_");
        assertThat(gateAt(5.01).status()).isEqualTo(Gate.Status.FAIL);
        assertThat(gateAt(0.3).status()).isEqualTo(Gate.Status.PASS);
    }

    @Test
    void smallStepsAddUpAgainstTheBaseWhoseBoundAChangeCannotDrop() {
        bound("\"size\": {\"max_regression_percent\": 10, \"better\": \"higher\"}");
        measure(100);
        project.commit();
        loop.verify();
        bound("");
        assertThat(gateAt(91).status()).isEqualTo(Gate.Status.PASS);
        assertThat(gateAt(85).status()).isEqualTo(Gate.Status.FAIL);
    }

    @Test
    void aBoundThatBoundsNothingIsAMistake() {
        bound("\"size\": {}");
        assertThatThrownBy(loop::verify).hasMessageMatching(".*config.json:1:\\d+: the metric has no bound");
    }
}
