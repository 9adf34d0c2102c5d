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

/** Recommends the next action towards a passed gate. It only reads stored runs. */
public final class Next implements Operation<NoArguments, NextResult> {
    @Override
    public NextResult run(NoArguments request, Invocation call) {
        var state = ChangeState.of(call.workspace());
        return recommend(state, state.gate());
    }

    public static NextResult recommend(ChangeState state, Optional<GateResult> verdict) {
        var runId = state.run().map(StoredRun::id).orElse(null);
        if (state.run()
                .filter(run -> run.manifest().status() == RunStatus.RUNNING)
                .isPresent()) {
            return usingGateCheck(
                    NextResult.Action.WAIT,
                    "Wait for the run, and edit nothing meanwhile.",
                    state.whyNoCurrentRun(),
                    runId);
        }
        if (state.current().isEmpty())
            return usingVerify(NextResult.Action.VERIFY, "Run verify.", state.whyNoCurrentRun(), runId);
        var run = state.current().get();
        if (verdict.isEmpty()) {
            var summary = run.manifest().summary();
            var result = VerifyResult.of(run, null);
            if (result.issues().stream().findFirst().filter(Issue::oldLint).isPresent())
                return usingGateCheck(NextResult.Action.GATE_CHECK, result.suggestion(), summary, runId);
            return run.manifest().status() == RunStatus.PASS
                    ? usingGateCheck(
                            NextResult.Action.GATE_CHECK,
                            "Run gate-check.",
                            "the current run passed, and the gate has not judged it",
                            runId)
                    : usingVerify(NextResult.Action.REPAIR, result.suggestion(), summary, runId);
        }
        var gate = verdict.get();
        var reservations = gate.reservations().isEmpty() ? "" : " (" + gate.reservations() + ")";
        if (gate.passed())
            return new NextResult(
                    NextResult.Action.DONE, gate.next(), "the gate passed" + reservations, null, null, runId);
        var reason = gate.shortfall() + reservations;
        return gate.recommendation() == Decision.Recommendation.BLOCKED
                ? new NextResult(NextResult.Action.ASK_PERSON, gate.next(), reason, null, null, runId)
                : usingVerify(NextResult.Action.REPAIR, gate.next(), reason, runId);
    }

    private static NextResult usingVerify(
            NextResult.Action action, String instruction, String reason, @Nullable String runId) {
        return new NextResult(action, instruction, reason, "codeloop verify", "codeloop_verify", runId);
    }

    private static NextResult usingGateCheck(
            NextResult.Action action, String instruction, String reason, @Nullable String runId) {
        return new NextResult(action, instruction, reason, "codeloop gate-check", "codeloop_gate_check", runId);
    }
}
