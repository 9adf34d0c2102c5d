package dev.codeloop.evals.loop;

import static java.util.Objects.requireNonNull;

import dev.codeloop.evals.ProgressEvent;
import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.Price;
import dev.codeloop.evals.job.Job;
import dev.codeloop.evals.job.JobResult;
import dev.codeloop.evals.job.JobResult.Stop;
import dev.codeloop.evals.job.TimelineEntry;
import dev.codeloop.evals.workspace.GateOutcome;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs an agent, gates, and feeds the repair tasks back, until the gate passes or there is a reason to give up. */
public final class Loop {
    /**
     * @param task null to repair whatever fails the gate now
     * @param base a revision; null for the one that {@code gate-check} would take now
     */
    public record Request(
            Agent agent,
            @Nullable Price price,
            @Nullable String task,
            @Nullable String base,
            GateRunner.Terms terms,
            Limits limits) {}

    private static final String RULES =
            "Fix the code. Do not delete, skip or weaken a test: the gate replays the old ones.";

    private final Request request;
    private final Invocation call;
    private final GateRunner referee;
    private final Job job;
    private final Set<String> failures = new HashSet<>();
    private int roundsWithoutProgress;
    private @Nullable GateOutcome latest;
    private @Nullable TimelineEntry turn;

    private Loop(Request request, Invocation call, GateRunner referee, Job job) {
        this.request = request;
        this.call = call;
        this.referee = referee;
        this.job = job;
    }

    public static JobResult run(Request request, Invocation call, Consumer<ProgressEvent> observer) {
        try (var referee = new GateRunner(call, request.base)) {
            referee.require(request.terms);
            var job = new Job(call.project(), observer);
            try {
                return new Loop(request, call, referee, job).repeat();
            } catch (Problem problem) {
                throw job.abort(problem, () -> referee.start().changes(request.agent.variables()));
            }
        }
    }

    private JobResult repeat() {
        int round = 0;
        if (request.task == null) gate(round);
        var stop = reasonToStop(round);
        while (stop.isEmpty()) {
            round++;
            turn = job.agent(
                            "agent",
                            round,
                            request.agent,
                            request.price,
                            prompt(),
                            request.limits.timeForAgent(job.elapsed()),
                            call)
                    .step();
            gate(round);
            stop = reasonToStop(round);
        }
        var changes = referee.start().changes(request.agent.variables());
        return job.finish(stop.get(), summary(stop.get(), round, changes.isEmpty()), null, changes);
    }

    /** A failure that was seen before is no progress, so going to and fro between two stalls as well. */
    private void gate(int round) {
        latest = job.gate("gate", round, referee, request.terms).outcome();
        roundsWithoutProgress =
                latest.passed() || failures.add(latest.outcome().identity()) ? 0 : roundsWithoutProgress + 1;
    }

    private Optional<Stop> reasonToStop(int rounds) {
        if (latest == null) return Optional.empty();
        boolean brokeOff = turn != null && !turn.succeeded();
        // The gate may have passed before the task was begun, so it cannot speak for an agent that broke off.
        if (latest.passed() && !(brokeOff && request.task != null)) return Optional.of(Stop.PASSED);
        if (request.limits.isOutOfTime(job.elapsed())) return Optional.of(Stop.MAX_TIME);
        if (turn != null && brokeOff && turn.filesChanged() == 0) return Optional.of(Stop.AGENT_FAILED);
        if (latest.needsAPerson()) return Optional.of(Stop.BLOCKED);
        return request.limits.reached(rounds, roundsWithoutProgress, job.usage());
    }

    /** Whole in itself, since each round starts the agent anew. */
    private String prompt() {
        var parts = new ArrayList<String>();
        parts.add(request.task == null ? "Make this project's checks pass." : request.task.strip());
        if (turn != null)
            parts.add("Earlier work on this is in the files."
                    + (turn.succeeded() ? "" : " It broke off before its end, so finish it."));
        if (latest != null && !latest.passed()) parts.addAll(List.of(latest.feedback(), RULES));
        return String.join("\n\n", parts) + "\n";
    }

    private String summary(Stop stop, int rounds, boolean unchanged) {
        var ruling = requireNonNull(latest);
        var after = " after " + Texts.count(rounds, "round");
        if (stop == Stop.PASSED)
            return ruling.headline()
                    + (rounds == 0
                            ? ", so the agent was not needed"
                            : after + (unchanged ? ", with no file changed" : ""));
        var why = switch (stop) {
            case STALLED -> "the same failures keep coming back";
            case BLOCKED -> "a person is needed";
            case AGENT_FAILED -> "the agent " + requireNonNull(turn).summary();
            case MAX_TIME -> "the time is up";
            case MAX_COST -> "the cost limit is reached";
            case COST_UNKNOWN ->
                "the agent reported no cost, so the limit cannot be kept; have it print JSON, and give --price if that has only tokens";
            default -> "no round is left";
        };
        return "stopped" + after + ": " + why + "\n\n"
                + (ruling.passed() ? "The gate passes, but the agent did not finish its task." : ruling.feedback());
    }
}
