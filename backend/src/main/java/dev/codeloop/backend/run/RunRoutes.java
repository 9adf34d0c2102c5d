package dev.codeloop.backend.run;

import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.http.Turnstile;
import dev.codeloop.backend.repository.Repositories;
import dev.codeloop.dashboard.Filter;
import dev.codeloop.shared.artifact.Manifest;
import dev.codeloop.shared.artifact.TestCounts;
import dev.codeloop.shared.json.Json;
import dev.codeloop.shared.result.GateResult;
import dev.codeloop.shared.team.RepositoryName;
import dev.codeloop.shared.team.TeamServer.Done;
import dev.codeloop.shared.team.Wire;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code /v1/runs}. */
public record RunRoutes(Repositories repositories, RunFiles files, Badges badges, CommitStatuses statuses) {
    /** @param gatePassed absent, as the score is, where no gate check has judged it */
    public record Summary(
            String runId,
            String project,
            @Nullable String branch,
            @Nullable String commit,
            String status,
            @Nullable Boolean gatePassed,
            @Nullable Integer score,
            TestCounts tests,
            String summary,
            Instant startedAt,
            boolean byCi,
            String url) {}

    /** @param more whether older ones match too */
    public record RunListing(List<Summary> runs, boolean more) {}

    /** @param missing the files of the manifest that were not sent */
    public record RunDetails(
            Summary run, Manifest manifest, @Nullable GateResult gate, List<String> missing) {}

    private static final String ONE = " /v1/runs/{owner}/{repo}/{run}";
    private static final int LARGE = 256 << 10;

    /** A large manifest takes several times its size while it is checked. */
    private static final Turnstile LARGE_BODIES = new Turnstile(2, Duration.ofSeconds(10));

    public List<Route> all() {
        return List.of(
                Route.json(
                                "POST /v1/runs",
                                Access.MEMBER,
                                "Publish a run's verdict; sending it again changes nothing",
                                Wire.Receipt.class,
                                this::publish)
                        .taking(Wire.Publication.class)
                        .answering(201, 200),
                Route.json(
                                "GET /v1/runs",
                                Access.MEMBER,
                                "List a repository's runs, newest first",
                                RunListing.class,
                                this::list)
                        .querying("repository", "project", "branch", "status", "q", "offset", "limit"),
                Route.json("GET" + ONE, Access.MEMBER, "Show one", RunDetails.class, this::show),
                Route.json(
                        "DELETE" + ONE,
                        Access.PERSON,
                        "Delete one with its files, as the repository's owner",
                        Done.class,
                        call -> {
                            files.delete(files.runs().named(repositories.asOwner(call), call.path("run")));
                            badges.forget(call.repository());
                            return Done.OK;
                        }),
                Route.json(
                        "PUT" + ONE + "/files/<path>",
                        Access.MEMBER,
                        "Send a file that its manifest lists",
                        Done.class,
                        call -> {
                            var repository = repositories.asMember(call);
                            files.receive(
                                    repository,
                                    files.runs().named(repository, call.path("run")),
                                    call.path("path"),
                                    call);
                            return Done.OK;
                        }),
                Route.raw(
                                "GET" + ONE + "/files/<path>",
                                Access.MEMBER,
                                "Fetch one",
                                "*/*",
                                call -> files.send(runOf(call), call.path("path"), call))
                        .answering(200, 206));
    }

    private Run runOf(Call call) {
        return files.runs().named(repositories.asMember(call), call.path("run"));
    }

    private Wire.Receipt publish(Call call) {
        call.requireAtMost(Submission.BODY_LIMIT);
        long length = call.context().req().getContentLengthLong();
        try (var turn = length < 0 || length > LARGE ? LARGE_BODIES.enter() : null) {
            var submission = Submission.of(call.body(Wire.Publication.class, Submission.BODY_LIMIT));
            var repository = repositories.toPublishTo(
                    RepositoryName.of(submission.given().repository()),
                    submission.given().defaultBranch(),
                    call.caller());
            if (files.runs().find(repository, submission.manifest().runId()).isEmpty())
                files.quota().require(repository, submission.bytes());
            var added = files.runs().add(repository, submission, call.caller());
            var run = added.run();
            badges.forget(repository.name());
            call.context().status(added.created() ? 201 : 200);
            return new Wire.Receipt(
                    repository.name(),
                    run.runId(),
                    call.site() + run.page(),
                    added.created(),
                    run.conclusive() && repository.defaultBranch().equals(run.branch()),
                    files.missing(run, submission.manifest()),
                    statuses.settle(run, call));
        }
    }

    private RunListing list(Call call) {
        var filter = Filter.of(call.context(), call.query("project"));
        var found = files.runs().matching(repositories.asMember(call), filter);
        return new RunListing(
                found.stream()
                        .limit(filter.limit())
                        .map(run -> summary(run, call))
                        .toList(),
                found.size() > filter.limit());
    }

    private RunDetails show(Call call) {
        var run = runOf(call);
        var texts = files.runs().textsOf(run);
        var manifest = Json.mapper().readValue(texts.manifest(), Manifest.class);
        return new RunDetails(
                summary(run, call),
                manifest,
                texts.gate() == null ? null : Json.mapper().readValue(texts.gate(), GateResult.class),
                files.missing(run, manifest));
    }

    private static Summary summary(Run run, Call call) {
        var verdict = run.read();
        return new Summary(
                run.runId(),
                run.project(),
                run.branch(),
                run.commitSha(),
                run.status(),
                verdict.gatePassed(),
                verdict.headline().score(),
                verdict.tests(),
                run.summary(),
                Instant.ofEpochMilli(run.startedMs()),
                run.byCi(),
                call.site() + run.page());
    }
}
