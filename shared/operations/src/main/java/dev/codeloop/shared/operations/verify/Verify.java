package dev.codeloop.shared.operations.verify;

import dev.codeloop.shared.base.job.Deadline;
import dev.codeloop.shared.base.job.Outcome;
import dev.codeloop.shared.base.job.ThreadJob;
import dev.codeloop.shared.base.job.ThreadJobs;
import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.CliOnly;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.McpOnly;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.plan.Platforms;
import dev.codeloop.shared.engine.verify.RunEvent;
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
import dev.codeloop.shared.operations.gc.Retention;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs the project's checks. If a call times out, its run goes on, and a later call can wait for it. Closing this
 * operation cancels such runs, and waits for their processes to end.
 */
public final class Verify implements Operation<Verify.Request, VerifyResult>, AutoCloseable {
    /** How much of the project a run covers. */
    public enum Scope {
        FULL,
        AFFECTED
    }

    public record Request(
            @Doc("affected: only what changes since the last full pass can reach. The gate needs full, the default.")
            @Flag(help = "full, or affected for only what changes since the last full pass can reach. Default: full.")
            @Nullable
            Scope scope,

            @CliOnly @Flag(label = "I/N", help = "Run one of N parts, for `runs merge` to join.") @Nullable
            Shard shard,

            @Doc("Only build and lint. The result is then inconclusive at best.")
            boolean skipTests,

            @Doc("Only tests whose name matches, in the runner's own syntax. The gate needs a full run.")
            @Flag(label = "PATTERN", help = "Only tests whose name matches, in the runner's own syntax.")
            @Nullable
            String testFilter,

            @Doc("Only one stack, or of the apps only web, desktop, android or ios.") @Flag(label = "NAME") @Nullable
            String platform,

            @Doc("Run every step, even one whose last result still stands.")
            boolean fresh,

            @Doc("Install the project's dependencies first.")
            boolean install,

            @Doc("Also run gate_check.") @Flag(help = "Also run gate-check, and exit by it.")
            boolean gate,

            @Doc("With gate: as for gate_check.")
            @Flag(label = "REF", help = "With --gate: what the change is measured against.")
            @Nullable
            String base,

            @Doc("With gate: as for gate_check.") @Flag(help = "With --gate: lenient, standard or strict.") @Nullable
            Preset preset,

            @Doc("Wait for this run, which was reported as running, instead of starting one.") @McpOnly @Nullable
            String runId,

            @Doc("How long to wait before answering 'running'. Default: 45.")
            @McpOnly
            @Range(min = 0, max = 3600)
            @Nullable
            Integer waitSeconds) {

        public static final Request WHOLE = new Request(null, false, null, null, false, false, false, null, null);

        /** With no shard, and with the project's own base and preset. */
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
            this(scope, null, skipTests, testFilter, platform, fresh, install, gate, null, null, runId, waitSeconds);
        }

        GateCheck.Request gateRequest(@Nullable String run) {
            return new GateCheck.Request(run, base, preset);
        }

        Selection selection(Project project) {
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

    /** Two calls with equal keys ask for the same run. */
    private record RunKey(Project project, Verifier.Options order) {}

    /** @param id known once the run has started, which may be after another run has ended */
    private record PendingRun(RunKey key, CompletableFuture<String> id) {}

    /** @param workspace the project as the run has just left it, which the gate need not scan again */
    private record Awaited(StoredRun run, Optional<Workspace> workspace) {}

    /** Most gate checks are quick, so one gets this long even if the run has used up the call's timeout. */
    private static final Duration MIN_GATE_TIMEOUT = Duration.ofSeconds(3);

    private final ThreadJobs<PendingRun, Verifier.Verified, RunEvent> runs = new ThreadJobs<>("codeloop-verify");
    /** For each key, the id of the run whose gate a caller was last waiting for. */
    private final Map<RunKey, String> gated = new ConcurrentHashMap<>();

    private final ResumableGateCheck gate;

    public Verify() {
        this(new ResumableGateCheck());
    }

    /** For the CLI: as with {@code gate-check}, a person may replace the base or lower the preset. */
    public static Verify forPerson() {
        return new Verify(new ResumableGateCheck(GateCheck.forPerson()));
    }

    /** @param gate closed with this operation */
    public Verify(ResumableGateCheck gate) {
        this.gate = gate;
    }

    @Override
    public VerifyResult run(Request request, Invocation call) {

        var timeout = request.waitSeconds() == null ? call.timeout() : Duration.ofSeconds(request.waitSeconds());
        long started = System.nanoTime();
        var key = new RunKey(
                call.project(),
                new Verifier.Options(
                        request.selection(call.project()), request.install(), request.fresh(), request.base()));
        if (request.base() != null || request.preset() != null) gate.validate(request.gateRequest(null), call);
        var runId = request.runId() != null || !request.gate() ? request.runId() : runBeingGated(key, request, call);
        var awaited = runId == null ? await(resumeOrStart(key, call), call, timeout) : awaitById(runId, call, timeout);
        var run = awaited.run;
        if (!request.gate() || !run.manifest().status().hasVerdict()) return VerifyResult.of(run, null);
        gated.put(key, run.id());
        var left = Collections.max(List.of(timeout.minusNanos(System.nanoTime() - started), MIN_GATE_TIMEOUT));
        var gateCall = awaited.workspace.map(call::pinnedTo).orElse(call).waitingAtMost(left);
        return VerifyResult.of(run, gate.run(request.gateRequest(run.id()), gateCall));
    }

    /** If the gate check timed out, a repeated call must resume it on the same run, not start a new run. */
    private @Nullable String runBeingGated(RunKey key, Request request, Invocation call) {
        var runId = gated.get(key);
        return runId != null && gate.canResume(request.gateRequest(runId), call) ? runId : null;
    }

    private Awaited awaitById(String reference, Invocation call, Duration timeout) {
        var stored = call.store().find(reference, any -> true);
        return runs.join(job -> stored.id().equals(job.key().id.getNow(null)), call.events())
                .map(waiter -> await(waiter, call, timeout))
                .orElseGet(() -> new Awaited(stored.awaited(timeout, call.cancellation()), Optional.empty()));
    }

    /** The finished run, or the run as it stands at the timeout. */
    private static Awaited await(
            ThreadJobs<PendingRun, Verifier.Verified, RunEvent>.Waiter waiter, Invocation call, Duration timeout) {
        var job = waiter.job();
        var id = job.key().id;
        // The files may have been edited since a run that ended before this call.
        boolean endsInThisCall = job.isRunning() || !job.wasLeftRunning();
        // The answer "running" needs the run's id.
        var outcome = waiter.await(Deadline.after(timeout, call.cancellation()).extendedWhile(() -> !id.isDone()));
        if (outcome instanceof Outcome.Finished<Verifier.Verified> finished)
            return new Awaited(
                    finished.result().run(),
                    endsInThisCall ? Optional.of(finished.result().workspace()) : Optional.empty());
        if (outcome instanceof Outcome.Cancelled)
            throw new Problem(Problem.Code.CANCELLED, id.getNow("the run") + " was cancelled", "run verify again");
        return new Awaited(call.store().find(id.join(), any -> true), Optional.empty());
    }

    /**
     * If an agent was told "running" and repeats the call without the run's id, it gets that run, unless the run is
     * stale.
     */
    private ThreadJobs<PendingRun, Verifier.Verified, RunEvent>.Waiter resumeOrStart(RunKey key, Invocation call) {
        var pending = new PendingRun(key, new CompletableFuture<>());
        return runs.joinOrStart(
                job -> wasLeft(job, key) && !isOutdated(job, call),
                pending,
                () -> prepare(pending, call),
                call.events());
    }

    private static boolean wasLeft(ThreadJob<PendingRun, ?, ?> job, RunKey key) {
        return job.wasLeftRunning() && job.key().key.equals(key);
    }

    /**
     * A run in progress never counts as outdated: it cannot yet tell an edit from its own output, and reports an edit
     * when it ends.
     */
    private static boolean isOutdated(ThreadJob<?, Verifier.Verified, ?> job, Invocation call) {
        return !job.isRunning()
                && job.peek()
                        .filter(verified ->
                                call.workspace().validity(verified.run()).holds())
                        .isEmpty();
    }

    private ThreadJob.Work<Verifier.Verified, RunEvent> prepare(PendingRun pending, Invocation call) {
        runs.cancelUnattended(job -> wasLeft(job, pending.key) && !job.isRunning());
        gate.cancelUnattended(call.project());
        new AgentSessions(call.environment()).noteVerify(call.project());
        var workspace = call.workspace();
        return (cancellation, events) -> {
            var verified = call.cancelledBy(cancellation)
                    .observedBy(event -> {
                        if (event instanceof RunEvent.RunStarted started) pending.id.complete(started.runId());
                        events.accept(event);
                    })
                    .verifier(workspace)
                    .verify(pending.key.order);
            Retention.applyConfigured(pending.key.project);
            return verified;
        };
    }

    @Override
    public void close() {
        // Cancelled first, so that runs and gate checks end their processes at the same time.
        runs.cancelAll();
        gate.close();
        runs.close();
    }
}
