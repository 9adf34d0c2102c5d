package dev.codeloop.shared.operations.github;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.verify.Verifier;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.hosts.github.ActionInstance;
import dev.codeloop.shared.hosts.github.ActionsJob;
import dev.codeloop.shared.hosts.github.ActionsRunner;
import dev.codeloop.shared.hosts.github.Credentials;
import dev.codeloop.shared.hosts.github.EventBaseResolver;
import dev.codeloop.shared.hosts.github.GitHubResult;
import dev.codeloop.shared.hosts.github.Publisher;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.verify.VerifyResult;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The three steps of a job on GitHub Actions. The first and the last use the token. The one between runs the project's
 * code, so it must not have it.
 *
 * @param log receives workflow commands for GitHub's runner
 */
public record GitHubSteps(Invocation call, Consumer<String> log) {
    /** @param base required, because in a shallow clone the default would be HEAD, against which no change shows */
    public record CheckRequest(
            @Flag(label = "REF", help = "What fetch-base gave.")
            String base,

            @Flag(help = "lenient, standard or strict. Default: the configured one.") @Nullable
            Preset preset,

            @Flag(help = "Install the project's dependencies first.")
            boolean install) {}

    public record PublishRequest(
            @Positional(label = "RUN", help = "A run's id. Default: the latest full run.") @Nullable
            String runId,

            @Flag(help = "Tells apart several jobs on one project, as in a matrix.") @Nullable
            String name,

            @Flag(help = "Leave the pull request's comments alone.")
            boolean noComment,

            @Flag(label = "LOGIN", defaultValue = "github-actions[bot]", help = "Who an app's token posts as.")
            String commentAuthor,

            @Flag(
                    label = "NAME",
                    defaultValue = "codeloop-waive",
                    help = "The label that waives findings; empty for none.")
            String waiverLabel,

            @Flag(label = "BRANCH", help = "On the default branch, commit the badge to this one.") @Nullable
            String badgeBranch,

            @Flag(help = "Say that the checks could not be carried out, and exit with 3.")
            boolean noVerdict) {}

    public FetchedBase fetchBase() {
        var runner = runner();
        var base = new EventBaseResolver(ActionsJob.of(call.environment()), call.project(), call.cancellation())
                .fetch(runner);
        runner.output("base", Objects.requireNonNull(base.commit()));
        return new FetchedBase(base, runner.warnings());
    }

    /**
     * Verifies, diagnoses and gates. The output {@code run-id} is set last, so that a run with no gate result is never
     * published as this job's.
     */
    public VerifyResult check(CheckRequest request) {
        var guarded = withoutCredentials();
        var verified = call.verifier(guarded.workspace())
                .verify(new Verifier.Options(Selection.WHOLE, request.install(), true, request.base()));
        var run = verified.run();
        var runId = run.id();
        var runner = runner();
        runner.output("run-directory", run.directory().path().toString());
        var gate = GateCheck.forPerson()
                .run(
                        new GateCheck.Request(runId, request.base(), request.preset()),
                        guarded.pinnedTo(verified.workspace()));
        runner.output("run-id", runId);
        return VerifyResult.of(run, gate);
    }

    /** Gates the run first if it has no gate result, or if files have changed since that result. */
    public GitHubResult publish(PublishRequest request) {
        var job = ActionsJob.of(call.environment());
        var options = new Publisher.Options(
                ActionInstance.of(call.project(), request.name()),
                !request.noComment(),
                request.commentAuthor(),
                request.waiverLabel().strip(),
                Objects.requireNonNullElse(request.badgeBranch(), "").strip());
        var publisher = new Publisher(job, runner(), options, call.cancellation());
        if (request.noVerdict()) {
            if (request.runId() != null)
                throw new Problem(
                        Problem.Code.BAD_USAGE, "a run is named, and so is --no-verdict", "leave out one of the two");
            return publisher.publishNoVerdict();
        }
        var run = GateCheck.runToShow(request.runId(), call);
        var stored = Publisher.verdictOn(run);
        var gate = stored.filter(found -> !found.passingGates().contains(Gate.FRESH)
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

    private ActionsRunner runner() {
        return new ActionsRunner(call.environment(), log);
    }

    private Invocation withoutCredentials() {
        return call.withEnvironment(Credentials.removedFrom(call.environment()));
    }
}
