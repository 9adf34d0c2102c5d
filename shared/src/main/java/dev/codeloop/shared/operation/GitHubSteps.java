package dev.codeloop.shared.operation;

import dev.codeloop.shared.artifact.Selection;
import dev.codeloop.shared.gate.Gatekeeper;
import dev.codeloop.shared.git.Base;
import dev.codeloop.shared.github.Credentials;
import dev.codeloop.shared.github.EventBase;
import dev.codeloop.shared.github.Job;
import dev.codeloop.shared.github.Publisher;
import dev.codeloop.shared.github.Runner;
import dev.codeloop.shared.github.Subject;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.project.Preset;
import dev.codeloop.shared.result.FetchedBase;
import dev.codeloop.shared.result.GateResult;
import dev.codeloop.shared.result.GitHubResult;
import dev.codeloop.shared.result.VerifyResult;
import dev.codeloop.shared.verify.Verifier;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The three steps of a job on GitHub. The first and the last hold the token; the one between runs the project's code.
 *
 * @param log takes a line that the runner reads
 */
public record GitHubSteps(Invocation call, Consumer<String> log) {
    /**
     * @param noVerdict whether to say that the checks could not be carried out, in place of showing a run
     * @param name tells apart several jobs on one project
     * @param label the one that waives; empty for none
     * @param badgeBranch empty for no badge
     */
    public record Publication(
            @Nullable String runId,
            boolean noVerdict,
            @Nullable String name,
            boolean comment,
            String author,
            String label,
            String badgeBranch) {}

    public FetchedBase fetchBase() {
        var runner = runner();
        var base = new EventBase(Job.of(call.environment()), call.project(), call.cancellation()).fetch(runner);
        runner.output("base", Objects.requireNonNull(base.commit()));
        return new FetchedBase(base, runner.warnings());
    }

    /** Verifies, diagnoses and gates. Only a run that has its verdict is named in the outputs, so no other can be taken for it. */
    public VerifyResult check(String base, @Nullable Preset preset, boolean install) {
        var guarded = withoutCredentials();
        var verified = new Verifier(guarded.workspace(), call.cancellation(), call.events())
                .verify(new Verifier.Order(Selection.WHOLE, install, true, base));
        var run = verified.run();
        var runId = run.id();
        var runner = runner();
        runner.output("run-directory", run.directory().path().toString());
        var gate = GateCheck.forPerson()
                .run(new GateCheck.Request(runId, base, preset), guarded.seeing(verified.workspace()));
        runner.output("run-id", runId);
        return VerifyResult.of(run, gate);
    }

    /** A run with no gate result, or one about files that have changed since, is gated first. */
    public GitHubResult publish(Publication request) {
        var job = Job.of(call.environment());
        var options = new Publisher.Options(
                Subject.of(call.project(), request.name()),
                request.comment(),
                request.author(),
                request.label().strip(),
                request.badgeBranch().strip());
        var publisher = new Publisher(job, runner(), options, call.cancellation());
        if (request.noVerdict()) {
            if (request.runId() != null)
                throw new Problem(
                        Problem.Code.BAD_USAGE, "a run is named, and so is --no-verdict", "leave out one of the two");
            return publisher.publishNoVerdict();
        }
        var run = GateCheck.runToShow(request.runId(), call);
        var stored = Publisher.verdictOn(run);
        var gate = stored.filter(found -> !found.passingGates().contains(Gatekeeper.FRESH)
                        || withoutCredentials().workspace().validity(run).holds())
                .orElseGet(() -> GateCheck.forPerson()
                        .run(
                                new GateCheck.Request(
                                        run.id(),
                                        stored.map(GateResult::base)
                                                .map(Base::commit)
                                                .orElse(null),
                                        stored.map(GateResult::preset).orElse(null)),
                                withoutCredentials()));
        return publisher.publish(run.directory().load(), gate);
    }

    private Runner runner() {
        return new Runner(call.environment(), log);
    }

    private Invocation withoutCredentials() {
        return call.under(Credentials.removedFrom(call.environment()));
    }
}
