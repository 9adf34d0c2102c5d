package dev.codeloop.shared.operations.team;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.upload.RepositoryName;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.hosts.github.ActionInstance;
import dev.codeloop.shared.hosts.github.ActionsJob;
import dev.codeloop.shared.hosts.github.Credentials;
import dev.codeloop.shared.hosts.team.TeamServer;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.validate.RunValidator;
import dev.codeloop.shared.operations.validate.Validation;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends a run's verdict to the team server, and on request its files. Sending it again adds only what is missing. */
public final class Publish implements Operation<Publish.Request, TeamResult.Published> {

    public record Request(
            @Positional(label = "RUN", help = "A run's id. Default: the latest full run.") @Nullable
            String runId,

            @Flag(help = "Also send its tests, logs, diffs and pictures.")
            boolean artifacts,

            @Flag(label = "OWNER/REPO", help = "The repository. Default: the git remote's.") @Nullable
            String repository,

            @Flag(help = "Tells apart several jobs on one project, as in a matrix.") @Nullable
            String name) {}

    @Override
    public TeamResult.Published run(Request request, Invocation call) {
        var server = new TeamServer(call.environment(), call.cancellation());
        var repository = RepositoryName.choose(request.repository(), call.project(), call.environment());
        var run = gated(GateCheck.runToShow(request.runId(), call), call);
        RunValidator.faultsOf(run.directory(), Validation.Level.STANDARD).stream()
                .findFirst()
                .ifPresent(fault -> {
                    throw new Problem(Problem.Code.DAMAGED_RUN, run.id() + " is damaged: " + fault, "run verify again");
                });
        var receipt = server.asPublisher(
                Endpoint.Request.of("POST", "/v1/runs", publication(run, repository, request, call)),
                TeamApi.Receipt.class);
        // Upload only files that the run lists, whatever the server asks for.
        var wanted = request.artifacts()
                ? receipt.missing().stream().filter(run::lists).toList()
                : List.<String>of();
        for (var path : wanted)
            upload(
                    server,
                    "/v1/runs/" + repository + "/" + run.id() + "/files/" + PathNames.inUrl(path),
                    run.intactFile(path));
        return new TeamResult.Published(
                run.id(),
                repository,
                receipt.url(),
                receipt.created(),
                receipt.onBadge(),
                wanted.size(),
                receipt.commitStatus());
    }

    /** Gates a run that has no gate result. A stale run cannot be gated, so it is published without one. */
    private static StoredRun gated(StoredRun run, Invocation call) {
        if (GateResult.latestOf(run).isPresent()
                || !call.workspace().validity(run).holds()) return run;
        GateCheck.forPerson()
                .run(
                        new GateCheck.Request(run.id(), null, null),
                        call.withEnvironment(Credentials.removedFrom(call.environment())));
        return run.directory().load();
    }

    private static TeamApi.Publication publication(StoredRun run, String repository, Request request, Invocation call) {
        var commit = run.manifest().source().commit();
        var job = call.environment()
                .get("GITHUB_EVENT_NAME")
                .map(any -> ActionsJob.of(call.environment()))
                .filter(found -> found.isAbout(commit));
        var manifest = textOf(run.directory().path().resolve(RunDirectory.MANIFEST));
        var gate = GateResult.latestFileIn(run.manifest());
        return new TeamApi.Publication(
                repository,
                manifest,
                gate.map(file -> textOf(run.intactFile(file.path()))).orElse(null),
                ActionInstance.of(call.project(), request.name()).title(),
                job.flatMap(ActionsJob::branch).orElse(null),
                job.flatMap(ActionsJob::defaultBranch)
                        .or(() -> GitRepository.peek(call.project().root(), call.environment(), Base::defaultBranch))
                        .orElse(null),
                job.flatMap(ActionsJob::head).orElse(null));
    }

    private static String textOf(Path file) {
        try {
            return TextFiles.read(file);
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }

    private static void upload(TeamServer server, String address, Path file) {
        try {
            server.asPublisher(
                    new Endpoint.Request(
                            "PUT",
                            address,
                            HttpRequest.BodyPublishers.ofFile(file),
                            Map.of("Content-Type", "application/octet-stream"),
                            true),
                    TeamApi.Done.class);
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }
}
