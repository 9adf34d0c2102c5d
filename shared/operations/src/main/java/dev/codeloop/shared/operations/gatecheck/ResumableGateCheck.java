package dev.codeloop.shared.operations.gatecheck;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * An agent's gate check that answers within its caller's patience. Replays that outlast it go on, and the same call
 * picks the verdict up later, as long as neither the files nor the runs have changed. Closing it ends what is left.
 */
public final class ResumableGateCheck implements Operation<GateCheck.Request, GateResult>, AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(10);

    /** What a check is about. */
    private record Subject(Workspace workspace, Optional<String> latestRun) {
        static Subject of(Invocation call) {
            return new Subject(call.workspace(), call.store().ids().stream().findFirst());
        }

        boolean isStill(Subject now) {
            return latestRun.equals(now.latestRun)
                    && now.workspace.changedSince(workspace).isEmpty();
        }
    }

    private record Check(
            Project project,
            GateCheck.Request request,
            Subject subject,
            Cancellation cancellation,
            List<Invocation> waiting,
            CompletableFuture<GateResult> verdict) {
        void cancelAndWait() {
            cancellation.cancel();
            verdict.handle((result, failure) -> true).join();
        }
    }

    private final GateCheck rules;
    private final Operation<GateCheck.Request, GateResult> gate;
    private final List<Check> checks = new CopyOnWriteArrayList<>();

    public ResumableGateCheck() {
        this(new GateCheck());
    }

    public ResumableGateCheck(Operation<GateCheck.Request, GateResult> gate) {
        this.rules = gate instanceof GateCheck own ? own : new GateCheck();
        this.gate = gate;
    }

    /** @throws Problem if the request would be refused whatever the run */
    public void requireSound(GateCheck.Request request, Invocation call) {
        rules.requireSound(request, call);
    }

    @Override
    public GateResult run(GateCheck.Request request, Invocation call) {
        long started = System.nanoTime();
        var check = resumeOrStart(request, call);
        try {
            while (!check.verdict.isDone()) {
                if (!call.cancellation().pause(POLL)) throw abandon(check, call);
                if (System.nanoTime() - started > call.patience().toNanos()) {
                    throw new Problem(
                            Problem.Code.RUN_IN_PROGRESS,
                            "the gate has no verdict yet: tests are still running or being replayed",
                            "call again, and edit nothing meanwhile");
                }
            }
            checks.remove(check);
            return check.verdict.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Problem problem ? problem : e;
        } finally {
            check.waiting.remove(call);
        }
    }

    /** Whether the same call would pick up a check that was left. */
    public boolean wasLeft(GateCheck.Request request, Invocation call) {
        var now = Subject.of(call);
        return checks.stream()
                .anyMatch(check -> check.project.equals(call.project())
                        && check.request.equals(request)
                        && check.subject.isStill(now));
    }

    private synchronized Check resumeOrStart(GateCheck.Request request, Invocation call) {
        var subject = Subject.of(call);
        var left = Optional.<Check>empty();
        for (var check : checks) {
            if (!check.project.equals(call.project())) continue;
            boolean current = check.subject.isStill(subject);
            if (!current && check.waiting.isEmpty()) drop(check);
            if (current && check.request.equals(request)) left = Optional.of(check);
        }
        var check = left.orElseGet(() -> new Check(
                call.project(),
                request,
                subject,
                new Cancellation(),
                new CopyOnWriteArrayList<>(),
                new CompletableFuture<>()));
        check.waiting.add(call);
        if (left.isPresent()) return check;
        checks.add(check);
        // Read now, so that a later call is compared with the project as this one found it.
        subject.workspace.inputs().record();
        var unhurried = call.seeing(subject.workspace)
                .cancelledBy(check.cancellation)
                .waitingAtMost(Invocation.UNLIMITED)
                .observedBy(
                        event -> check.waiting.forEach(caller -> caller.events().accept(event)));
        var unused = check.verdict.completeAsync(
                () -> gate.run(request, unhurried), task -> new Thread(task, "codeloop-gate").start());
        return check;
    }

    /** Replays take turns with runs, so those that nobody waits for must not hold up a new run. */
    public synchronized void dropLeft(Project project) {
        checks.stream()
                .filter(check -> check.project.equals(project) && check.waiting.isEmpty())
                .forEach(this::drop);
    }

    private synchronized Problem abandon(Check check, Invocation call) {
        check.waiting.remove(call);
        if (check.waiting.isEmpty()) drop(check);
        return new Problem(Problem.Code.CANCELLED, "the gate check was cancelled", "run gate-check again");
    }

    private void drop(Check check) {
        checks.remove(check);
        check.cancelAndWait();
    }

    @Override
    public void close() {
        checks.forEach(check -> check.cancellation.cancel());
        checks.forEach(Check::cancelAndWait);
    }
}
