package dev.codeloop.shared.operations.verify;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.engine.verify.RunEvent;
import dev.codeloop.shared.engine.verify.Verifier;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.gc.Retention;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;

/** A run on a thread of its own, which callers can wait for, leave, and come back to. */
final class BackgroundRun {
    record Job(Project project, Verifier.Order order) {}

    private static final Duration POLL = Duration.ofMillis(10);

    private final Job job;
    private final Cancellation cancellation = new Cancellation();
    private final List<Invocation> waiting = new CopyOnWriteArrayList<>();
    private final CompletableFuture<String> id = new CompletableFuture<>();
    private final CompletableFuture<Verifier.Verified> outcome = new CompletableFuture<>();
    private volatile boolean left;
    private volatile boolean collected;

    private BackgroundRun(Job job) {
        this.job = job;
    }

    static BackgroundRun start(Job job, Invocation first) {
        var run = new BackgroundRun(job);
        run.waiting.add(first);
        var verifier =
                first.cancelledBy(run.cancellation).observedBy(run::announce).verifier(first.workspace());
        var unused = run.outcome.completeAsync(
                () -> {
                    var finished = verifier.verify(job.order);
                    Retention.applyConfigured(job.project);
                    return finished;
                },
                task -> new Thread(task, "codeloop-verify").start());
        return run;
    }

    private void announce(RunEvent event) {
        if (event instanceof RunEvent.RunStarted started) id.complete(started.runId());
        waiting.forEach(call -> call.events().accept(event));
    }

    /** The finished run, or the run as it stands when patience ends. The last caller to cancel cancels the run. */
    StoredRun await(Invocation call, Duration patience) {
        if (!waiting.contains(call)) waiting.add(call);
        long started = System.nanoTime();
        try {
            while (!outcome.isDone() && (!id.isDone() || System.nanoTime() - started < patience.toNanos())) {
                if (!call.cancellation().pause(POLL)) throw abandon(call);
            }
            if (!outcome.isDone()) {
                left = true;
                return call.store().find(id.join(), any -> true);
            }
            collected = true;
            return outcome.join().run();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Problem problem ? problem : e;
        } finally {
            waiting.remove(call);
        }
    }

    private Problem abandon(Invocation call) {
        waiting.remove(call);
        if (waiting.isEmpty()) {
            collected = true;
            cancelAndWait();
        }
        return new Problem(Problem.Code.CANCELLED, id.getNow("the run") + " was cancelled", "run verify again");
    }

    boolean hasId(String runId) {
        return runId.equals(id.getNow(null));
    }

    boolean isCollected() {
        return collected;
    }

    boolean isLeftRunning(Job wanted) {
        return left && !collected && job.equals(wanted);
    }

    /** A run in progress is never outdated here: it cannot yet tell an edit from its own output, and will say so itself. */
    boolean isOutdated(Invocation call) {
        if (!outcome.isDone()) return false;
        if (outcome.isCompletedExceptionally()) return true;
        return !call.workspace().validity(outcome.join().run()).holds();
    }

    boolean wasLeft() {
        return left;
    }

    boolean hasEnded() {
        return outcome.isDone();
    }

    /** The project as the run's last look at it found it. Empty until it has a verdict. */
    Optional<Workspace> workspaceAtTheEnd() {
        return outcome.isDone() && !outcome.isCompletedExceptionally()
                ? Optional.of(outcome.join().workspace())
                : Optional.empty();
    }

    void cancel() {
        cancellation.cancel();
    }

    void cancelAndWait() {
        cancel();
        outcome.handle((run, failure) -> true).join();
    }
}
