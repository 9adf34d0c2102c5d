package dev.codeloop.shared.operations.gatecheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.Scripted;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real gate, held up before it begins as a long replay would hold it. */
class ResumableGateCheckTest {
    private static final GateCheck.Request LATEST = Json.mapper().readValue("{}", GateCheck.Request.class);

    @TempDir
    Path directory;

    private final List<Cancellation> begun = new CopyOnWriteArrayList<>();
    private final Cancellation release = new Cancellation();
    private final ResumableGateCheck gate = new ResumableGateCheck((request, call) -> {
        begun.add(call.cancellation());
        Scripted.await(
                "the gate may go on",
                () -> release.isCancelled() || call.cancellation().isCancelled());
        return new GateCheck().run(request, call);
    });

    private static void assertInProgress(Runnable call) {
        assertThatThrownBy(call::run)
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.code()).isEqualTo(Problem.Code.RUN_IN_PROGRESS));
    }

    @Test
    void theSameVerifyPicksUpTheGateWithoutAnotherRun() {
        var call = Loop.on(RepairableProject.in(directory, "").repair().files()).call();
        var gated = new Verify.Request(null, false, null, null, false, false, true, null, null);
        try (var verify = new Verify(gate)) {
            var runId = verify.run(Verify.Request.WHOLE, call).runId();
            assertInProgress(
                    () -> verify.run(new Verify.Request(null, false, null, null, false, false, true, runId, 0), call));
            release.cancel();
            assertThat(verify.run(gated, call))
                    .matches(result ->
                            result.runId().equals(runId) && result.gate().passed());
            assertThat(begun).hasSize(1);
            assertThat(verify.run(gated, call).runId()).isNotEqualTo(runId);
        }
    }

    @Test
    void aVerdictOnEarlierFilesIsNeverHandedOutAndClosingEndsTheRest() {
        var project = RepairableProject.in(directory, "").repair().files();
        var loop = Loop.on(project);
        var hurried = loop.call().waitingAtMost(Duration.ZERO);
        loop.verify();
        try (gate) {
            assertInProgress(() -> gate.run(LATEST, hurried));
            assertInProgress(() -> gate.run(LATEST, hurried));
            project.write("total.txt", "4");
            assertInProgress(() -> gate.run(LATEST, hurried));
            Scripted.await("the second check has begun", () -> begun.size() == 2);
            assertThat(begun).extracting(Cancellation::isCancelled).containsExactly(true, false);
        }
        assertThat(begun).allMatch(Cancellation::isCancelled);
    }
}
