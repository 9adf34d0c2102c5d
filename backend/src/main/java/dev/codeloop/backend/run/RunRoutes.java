package dev.codeloop.backend.run;

import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Caller;
import dev.codeloop.backend.http.ConcurrencyLimiter;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.repository.Repositories;
import dev.codeloop.dashboard.Filter;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.upload.RepositoryName;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.upload.TeamApi.Done;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code /v1/runs}. */
public record RunRoutes(Repositories repositories, RunFiles files, Badges badges, CommitStatuses statuses) {
    /** @param gatePassed null, like the score, if no gate check has judged the run */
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

    /** @param more whether older runs match too */
    public record RunListing(List<Summary> runs, boolean more) {}

    /** @param missing the files of the manifest that were not sent */
    public record RunDetails(
            Summary run, Manifest manifest, @Nullable GateResult gate, List<String> missing) {}

    private static final String ONE = " /v1/runs/{owner}/{repo}/{run}";
    private static final int LARGE = 256 << 10;

    /** Few at a time, since checking a manifest takes many times its size in memory. */
    private static final ConcurrencyLimiter LARGE_BODIES = new ConcurrencyLimiter(2, Duration.ofSeconds(10));

    private static final ConcurrencyLimiter SMALL_BODIES = new ConcurrencyLimiter(8, Duration.ofSeconds(10));

    public List<Route> all() {
        return List.of(
                Route.json(
                                "POST /v1/runs",
                                Access.MEMBER,
                                "Publish a run's verdict; sending it again changes nothing",
                                TeamApi.Receipt.class,
                                this::publish)
                        .taking(TeamApi.Publication.class)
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

    private record Accepted(Run run, boolean created, boolean onBadge, List<String> missing) {}

    /** The body is written to disk first, so that a slow sender holds neither memory nor a permit. */
    private TeamApi.Receipt publish(Call call) throws IOException {
        Accepted accepted;
        try (var scratch = Scratch.create()) {
            var body = scratch.path().resolve("body");
            call.spool(body, Submission.BODY_LIMIT);
            try (var permit = (Files.size(body) > LARGE ? LARGE_BODIES : SMALL_BODIES).acquire()) {
                accepted = accept(
                        Submission.of(Call.parse(Files.readAllBytes(body), TeamApi.Publication.class)), call.caller());
            }
        }
        var run = accepted.run;
        call.context().status(accepted.created ? 201 : 200);
        return new TeamApi.Receipt(
                run.repository(),
                run.runId(),
                call.site() + run.page(),
                accepted.created,
                accepted.onBadge,
                accepted.missing,
                statuses.postForRun(run, call));
    }

    private Accepted accept(Submission submission, Caller caller) {
        var runs = files.runs();
        var repository = repositories.toPublishTo(
                RepositoryName.of(submission.given().repository()),
                submission.given().defaultBranch(),
                caller);
        if (runs.find(repository, submission.manifest().runId()).isEmpty())
            files.quota().require(repository, submission.bytes());
        boolean created = new RunIntake(runs).add(repository, submission, caller);
        var run = runs.named(repository, submission.manifest().runId());
        badges.forget(repository.name());
        return new Accepted(
                run,
                created,
                runs.onDefaultBranch(repository, run.project(), 1).contains(run),
                files.missing(run, runs.manifestOf(run)));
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
