package dev.codeloop.shared.operations.verify;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.plan.Platforms;
import dev.codeloop.shared.engine.verify.Verifier;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.hosts.hook.AgentSessions;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.gatecheck.ResumableGateCheck;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Runs the project's checks. A run that outlasts its caller's patience goes on, and a later call picks it up; closing
 * this operation cancels those that are left and waits for their processes to end.
 */
public final class Verify implements Operation<Verify.Request, VerifyResult>, AutoCloseable {
    /** How much of the project a run covers. */
    public enum Scope {
        FULL,
        AFFECTED
    }

    public record Request(
            @Doc("affected: only what changes since the last full pass can reach. The gate needs full, the default.")
            @Nullable
            Scope scope,

            @Doc("Only build and lint. The result is then inconclusive at best.")
            boolean skipTests,

            @Doc("Only tests whose name matches, in the runner's own syntax. The gate needs a full run.") @Nullable
            String testFilter,

            @Doc("Only one stack, or of the apps only web, desktop, android or ios.") @Nullable
            String platform,

            @Doc("Run every step, even one whose last result still stands.")
            boolean fresh,

            @Doc("Install the project's dependencies first.")
            boolean install,

            @Doc("Also run gate_check.") boolean gate,
            @Doc("With gate: as for gate_check.") @Nullable String base,
            @Doc("With gate: as for gate_check.") @Nullable Preset preset,

            @Doc("Wait for this run, which was reported as running, instead of starting one.") @Nullable
            String runId,

            @Doc("How long to wait before answering 'running'. Default: 45.") @Range(min = 0, max = 3600) @Nullable
            Integer waitSeconds) {

        public static final Request WHOLE = new Request(null, false, null, null, false, false, false, null, null);

        /** With the gate's own settings left as the project has them. */
        public Request(
                @Nullable Scope scope,
                boolean skipTests,
                @Nullable String testFilter,
                @Nullable String platform,
                boolean fresh,
                boolean install,
                boolean gate,
                @Nullable String runId,
                @Nullable Integer waitSeconds) {
            this(scope, skipTests, testFilter, platform, fresh, install, gate, null, null, runId, waitSeconds);
        }

        GateCheck.Request gateOf(@Nullable String run) {
            return new GateCheck.Request(run, base, preset);
        }

        Selection selection(Project project, @Nullable Shard shard) {
            if (!gate && (base != null || preset != null))
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "a base or a preset is for the gate, which was not asked for",
                        "add --gate, or leave them out");
            if (shard != null
                    && (scope == Scope.AFFECTED || skipTests || testFilter != null || platform != null || gate))
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "a shard is a part of every check, and has no gate of its own",
                        "leave out the scope, filter, platform and gate; gate the run that `runs merge` makes");
            if (skipTests && testFilter != null)
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "tests cannot be both skipped and filtered",
                        "leave out one of the two");
            return new Selection(
                    skipTests,
                    testFilter == null || testFilter.isBlank() ? null : testFilter,
                    Platforms.narrowing(platform, project),
                    scope == Scope.AFFECTED,
                    shard);
        }
    }

    /** @param workspace the look at the project with which the run has just ended, which the gate need not take again */
    private record Awaited(StoredRun run, Optional<Workspace> workspace) {}

    /** Most gates take a moment, and are worth it even to a caller whose patience the run has used up. */
    private static final Duration LEAST_GATE_PATIENCE = Duration.ofSeconds(3);

    private final List<BackgroundRun> runs = new CopyOnWriteArrayList<>();
    /** The run of each job whose gate a caller was last waiting for. */
    private final Map<BackgroundRun.Job, String> gated = new ConcurrentHashMap<>();

    private final ResumableGateCheck gate;

    public Verify() {
        this(new ResumableGateCheck());
    }

    /** Its gate takes a base or a lower preset as {@code gate-check} does from a person. */
    public static Verify forPerson() {
        return new Verify(new ResumableGateCheck(GateCheck.forPerson()));
    }

    /** @param gate closed with this operation */
    public Verify(ResumableGateCheck gate) {
        this.gate = gate;
    }

    @Override
    public VerifyResult run(Request request, Invocation call) {
        return run(request, null, call);
    }

    /** @param shard the part to run, which only a CI job has a use for */
    public VerifyResult run(Request request, @Nullable Shard shard, Invocation call) {
        var patience = request.waitSeconds() == null ? call.patience() : Duration.ofSeconds(request.waitSeconds());
        long started = System.nanoTime();
        var job = new BackgroundRun.Job(
                call.project(),
                new Verifier.Order(
                        request.selection(call.project(), shard), request.install(), request.fresh(), request.base()));
        if (request.base() != null || request.preset() != null) gate.requireSound(request.gateOf(null), call);
        var runId = request.runId() != null || !request.gate() ? request.runId() : leftAtTheGate(job, request, call);
        var awaited =
                runId == null ? await(resumeOrStart(job, call), call, patience) : awaitById(runId, call, patience);
        var run = awaited.run;
        if (!request.gate() || !run.manifest().status().hasVerdict()) return VerifyResult.of(run, null);
        gated.put(job, run.id());
        var left = Collections.max(List.of(patience.minusNanos(System.nanoTime() - started), LEAST_GATE_PATIENCE));
        var gateCall = awaited.workspace.map(call::seeing).orElse(call).waitingAtMost(left);
        return VerifyResult.of(run, gate.run(request.gateOf(run.id()), gateCall));
    }

    /** An agent that was told to call again means the run that the gate is still judging. */
    private @Nullable String leftAtTheGate(BackgroundRun.Job job, Request request, Invocation call) {
        var runId = gated.get(job);
        return runId != null && gate.wasLeft(request.gateOf(runId), call) ? runId : null;
    }

    private Awaited awaitById(String reference, Invocation call, Duration patience) {
        var stored = call.store().find(reference, any -> true);
        return runs.stream()
                .filter(run -> run.hasId(stored.id()))
                .findFirst()
                .map(run -> await(run, call, patience))
                .orElseGet(() -> new Awaited(stored.awaited(patience, call.cancellation()), Optional.empty()));
    }

    private Awaited await(BackgroundRun run, Invocation call, Duration patience) {
        // The files may have been edited since a run that ended before this call.
        boolean endsInThisCall = !run.hasEnded() || !run.wasLeft();
        try {
            var stored = run.await(call, patience);
            return new Awaited(stored, endsInThisCall ? run.workspaceAtTheEnd() : Optional.empty());
        } finally {
            if (run.isCollected()) runs.remove(run);
        }
    }

    /** An agent that was told "running" and simply asks again means that run, as long as it is about the same files. */
    private synchronized BackgroundRun resumeOrStart(BackgroundRun.Job job, Invocation call) {
        for (var run : List.copyOf(runs)) {
            if (!run.isLeftRunning(job)) continue;
            if (!run.isOutdated(call)) return run;
            run.cancelAndWait();
            runs.remove(run);
        }
        gate.dropLeft(call.project());
        new AgentSessions(call.environment()).noteVerify(call.project());
        var started = BackgroundRun.start(job, call);
        runs.add(started);
        return started;
    }

    @Override
    public void close() {
        runs.forEach(BackgroundRun::cancel);
        gate.close();
        runs.forEach(BackgroundRun::cancelAndWait);
    }
}
