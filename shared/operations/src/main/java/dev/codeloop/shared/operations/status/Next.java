package dev.codeloop.shared.operations.status;

import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gatecheck.ChangeState;
import dev.codeloop.shared.operations.verify.VerifyResult;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one next step towards a passed gate. It runs no check. */
public final class Next implements Operation<NoArguments, NextResult> {
    @Override
    public NextResult run(NoArguments request, Invocation call) {
        var standing = ChangeState.of(call.workspace());
        return step(standing, standing.gate());
    }

    public static NextResult step(ChangeState standing, Optional<GateResult> verdict) {
        var runId = standing.run().map(StoredRun::id).orElse(null);
        if (standing.run()
                .filter(run -> run.manifest().status() == RunStatus.RUNNING)
                .isPresent()) {
            return byGate(
                    NextResult.Action.WAIT, "Wait for the run, and edit nothing meanwhile.", standing.lack(), runId);
        }
        if (standing.current().isEmpty())
            return byVerify(NextResult.Action.VERIFY, "Run verify.", standing.lack(), runId);
        var run = standing.current().get();
        if (verdict.isEmpty()) {
            var summary = run.manifest().summary();
            var result = VerifyResult.of(run, null);
            if (result.issues().stream().findFirst().filter(Issue::oldLint).isPresent())
                return byGate(NextResult.Action.GATE_CHECK, result.suggestion(), summary, runId);
            return run.manifest().status() == RunStatus.PASS
                    ? byGate(
                            NextResult.Action.GATE_CHECK,
                            "Run gate-check.",
                            "the current run passed, and the gate has not judged it",
                            runId)
                    : byVerify(NextResult.Action.REPAIR, result.suggestion(), summary, runId);
        }
        var gate = verdict.get();
        var reservations = gate.reservations().isEmpty() ? "" : " (" + gate.reservations() + ")";
        if (gate.passed())
            return new NextResult(
                    NextResult.Action.DONE, gate.next(), "the gate passed" + reservations, null, null, runId);
        var reason = gate.shortfall() + reservations;
        return gate.recommendation() == Decision.Recommendation.BLOCKED
                ? new NextResult(NextResult.Action.ASK_PERSON, gate.next(), reason, null, null, runId)
                : byVerify(NextResult.Action.REPAIR, gate.next(), reason, runId);
    }

    private static NextResult byVerify(
            NextResult.Action action, String instruction, String reason, @Nullable String runId) {
        return new NextResult(action, instruction, reason, "codeloop verify", "codeloop_verify", runId);
    }

    private static NextResult byGate(
            NextResult.Action action, String instruction, String reason, @Nullable String runId) {
        return new NextResult(action, instruction, reason, "codeloop gate-check", "codeloop_gate_check", runId);
    }
}
