package dev.codeloop.shared.operations.status;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gatecheck.ChangeState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says whether the latest run is stale, and what is still needed for a passed gate. It only reads stored runs. */
public final class Status implements Operation<NoArguments, StatusResult> {
    private static final int NAMED_FILES = 20;

    @Override
    public StatusResult run(NoArguments request, Invocation call) {
        var workspace = call.workspace();
        var state = ChangeState.of(workspace);
        var gate = state.gate();
        var latest = call.store().latest(manifest -> manifest.status() != RunStatus.ABORTED);
        var ended = latest.filter(run -> run.manifest().status().hasVerdict());
        var changed = ended.map(run -> workspace.validity(run).changed()).orElse(List.of());
        var summary = ended.map(run -> changed.isEmpty()
                        ? "the evidence is current: " + run.manifest().summary()
                        : "the evidence is stale: " + Texts.count(changed.size(), "file") + " changed")
                .orElse(latest.isEmpty() ? "there is no evidence yet" : "a run is in progress");
        return new StatusResult(
                ended.isPresent() && changed.isEmpty(),
                latest.map(StoredRun::id).orElse(null),
                latest.map(run -> run.manifest().status()).orElse(null),
                workspace.tree().hash(),
                changed.stream().limit(NAMED_FILES).toList(),
                changed.size(),
                owed(state, gate),
                summary,
                Next.recommend(state, gate).instruction());
    }

    private static List<StatusResult.Owed> owed(ChangeState state, Optional<GateResult> verdict) {
        if (verdict.isPresent()) {
            return verdict.filter(gate -> !gate.passed()).stream()
                    .flatMap(gate -> gate.gates().stream())
                    .filter(Gate::fallsShort)
                    .map(gate -> new StatusResult.Owed(gate.name(), Texts.clip(gate.evidence(), 300)))
                    .toList();
        }
        var owed = new ArrayList<StatusResult.Owed>();
        var run = state.current().map(StoredRun::manifest);
        if (run.isEmpty()) owed.add(new StatusResult.Owed("verify", state.whyNoCurrentRun()));
        else if (run.get().status() != RunStatus.PASS)
            owed.add(new StatusResult.Owed(
                    "verify", "the current run did not pass: " + run.get().summary()));
        owed.add(new StatusResult.Owed("gate_check", "the gate has not judged these files"));
        return owed;
    }
}
