package dev.codeloop.evals.workspace;

import dev.codeloop.evals.agent.ProcessOutcome;
import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.hosts.hook.StopOutcome;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.verify.Verify;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs verify and gate-check on a workspace, against its state before the agent began, whatever the agent commits. */
public final class GateRunner implements AutoCloseable {
    /** The options of a gate check, on top of the project's policy. */
    public record Terms(
            @Nullable Preset preset,
            @Nullable String spec,
            @Nullable String acceptance,
            boolean install,
            Map<String, String> variables) {
        public static final Terms USUAL = new Terms(null, null, null, false, Map.of());
    }

    private final @Nullable String commit;
    private final Checkpoint start;

    /** @param base a revision; null for the one that {@code gate-check} would choose at this moment */
    public GateRunner(Invocation call, @Nullable String base) {
        this.commit = Workspace.ifReadable(() -> Base.choose(call.project().root(), call.environment(), base))
                .map(Base::commit)
                .orElse(null);
        this.start = Checkpoint.take(call);
    }

    public Checkpoint start() {
        return start;
    }

    /** Throws if no gate check could run with these options, so that this is known before an agent is paid for. */
    public void require(Terms terms) {
        GateCheck.forSession().validate(request(null, terms), start.call());
    }

    /** Runs verify with no reuse of steps, since the agent could have forged the runs in the workspace. */
    public StoredRun verify(boolean install) {
        return verify(install, start.call());
    }

    private static StoredRun verify(boolean install, Invocation call) {
        try (var verify = new Verify()) {
            var result =
                    verify.run(new Verify.Request(null, false, null, null, true, install, false, null, null), call);
            if (call.cancellation().isCancelled()) throw ProcessOutcome.cancelled();
            return new RunStore(call.project()).find(result.runId(), any -> true);
        }
    }

    /** Runs verify and gate-check. Throws only if cancelled: any other failure is feedback for the agent to act on. */
    public GateOutcome check(Terms terms) {
        var call = start.call().withEnvironment(start.call().environment().with(terms.variables));
        try {
            var run = verify(terms.install, call);
            var gate = GateCheck.forSession().run(request(run.id(), terms), call);
            if (call.cancellation().isCancelled()) throw ProcessOutcome.cancelled();
            return new GateOutcome(StopOutcome.of(gate, run), gate);
        } catch (Problem problem) {
            if (call.cancellation().isCancelled()) throw ProcessOutcome.cancelled();
            return new GateOutcome(StopOutcome.of(problem), null);
        }
    }

    private GateCheck.Request request(@Nullable String runId, Terms terms) {
        return new GateCheck.Request(runId, commit, terms.preset, terms.spec, terms.acceptance);
    }

    @Override
    public void close() {
        start.close();
    }
}
