package dev.codeloop.shared.operations.gatecheck;

import dev.codeloop.shared.base.job.Deadline;
import dev.codeloop.shared.base.job.Outcome;
import dev.codeloop.shared.base.job.ThreadJob;
import dev.codeloop.shared.base.job.ThreadJobs;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.verify.RunEvent;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.util.Optional;

/**
 * A gate check that returns within the call's timeout. If its replays take longer they go on, and repeating the call
 * gets the verdict, as long as the files and the runs have not changed. Closing this cancels unfinished checks.
 */
public final class ResumableGateCheck implements Operation<GateCheck.Request, GateResult>, AutoCloseable {
    /** A request, and the files and runs that its verdict is about. */
    private record Check(Project project, GateCheck.Request request, Workspace workspace, Optional<String> latestRun) {
        static Check of(GateCheck.Request request, Invocation call) {
            return new Check(
                    call.project(),
                    request,
                    call.workspace(),
                    call.store().ids().stream().findFirst());
        }

        boolean answers(Check later) {
            return project.equals(later.project) && request.equals(later.request) && hasSameInputsAs(later);
        }

        boolean hasSameInputsAs(Check later) {
            return latestRun.equals(later.latestRun)
                    && later.workspace.changedSince(workspace).isEmpty();
        }
    }

    private final GateCheck rules;
    private final Operation<GateCheck.Request, GateResult> gate;
    private final ThreadJobs<Check, GateResult, RunEvent> checks = new ThreadJobs<>("codeloop-gate");

    public ResumableGateCheck() {
        this(new GateCheck());
    }

    public ResumableGateCheck(Operation<GateCheck.Request, GateResult> gate) {
        this.rules = gate instanceof GateCheck own ? own : new GateCheck();
        this.gate = gate;
    }

    /** @throws Problem if the request would be refused for any run */
    public void validate(GateCheck.Request request, Invocation call) {
        rules.validate(request, call);
    }

    @Override
    public GateResult run(GateCheck.Request request, Invocation call) {
        var deadline = Deadline.after(call.timeout(), call.cancellation());
        var wanted = Check.of(request, call);
        checks.cancelUnattended(
                job -> job.key().project.equals(wanted.project) && !job.key().hasSameInputsAs(wanted));
        var outcome = checks.joinOrStart(
                        job -> job.key().answers(wanted), wanted, () -> prepare(wanted, call), call.events())
                .await(deadline);
        if (outcome instanceof Outcome.Finished<GateResult> finished) return finished.result();
        if (outcome instanceof Outcome.Cancelled)
            throw new Problem(Problem.Code.CANCELLED, "the gate check was cancelled", "run gate-check again");
        throw new Problem(
                Problem.Code.RUN_IN_PROGRESS,
                "the gate has no verdict yet: tests are still running or being replayed",
                "call again, and edit nothing meanwhile");
    }

    private ThreadJob.Work<GateResult, RunEvent> prepare(Check check, Invocation call) {
        // A workspace reads lazily. Read it here, so that a later call is compared with the files as they are now.
        check.workspace.inputs().record();
        return (cancellation, events) -> gate.run(
                check.request,
                call.pinnedTo(check.workspace)
                        .cancelledBy(cancellation)
                        .waitingAtMost(Invocation.UNLIMITED)
                        .observedBy(events));
    }

    /** Whether this call would resume a check that an earlier call timed out on. */
    public boolean canResume(GateCheck.Request request, Invocation call) {
        var wanted = Check.of(request, call);
        return checks.has(job -> job.key().answers(wanted));
    }

    /** Cancels the project's checks that nobody waits for. Their replays hold the project's lock, and would delay a new run. */
    public void cancelUnattended(Project project) {
        checks.cancelUnattended(job -> job.key().project.equals(project));
    }

    @Override
    public void close() {
        checks.close();
    }
}
