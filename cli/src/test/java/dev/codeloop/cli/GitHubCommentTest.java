package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.cli.GitHubMock.Reply;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Keeping one comment, whatever the API does. */
@Slow
class GitHubCommentTest extends OnGitHub {
    private static final String FAILS = "echo 1..1; echo not ok 1 - adds up; exit 1";

    private TestProject posted() {
        var project = gated(Scripted.PASSES);
        assertThat(job.pushedTo(project).run(project, "github").exit()).isZero();
        return project;
    }

    private Terminal postAFailure(TestProject project) {
        Terminal.run(project.script("check.sh", FAILS).commit(), "verify", "--gate");
        return job.pushedTo(project).run(project, "github");
    }

    @Test
    void oursIsUpdatedThoughItIsThe131stAndAStrangerCopiedItsMarker() {
        for (int other = 0; other < 130; other++) github.comment(other % 2 == 0 ? "visitor" : "other[bot]", "+1");
        var project = posted();
        var first = job.comment();
        github.comments.get(0).put("body", first);

        assertThat(postAFailure(project).exit()).isEqualTo(1);

        assertThat(github.comments).hasSize(131);
        assertThat(github.comments.get(0).path("body").asString())
                .isEqualTo(first)
                .contains("gate passed, score 100");
        assertThat(job.comment()).contains("gate failed");
        assertThat(job.run(project, "github", "--json")
                        .json()
                        .at("/comment/status")
                        .asString())
                .isEqualTo("unchanged");
    }

    @Test
    void aCommentOfAnotherWorkflowThatQuotesOursIsLeftAlone() {
        var project = posted();
        var quoting = "Someone wrote: " + job.comment();
        github.comments.get(0).put("body", quoting);
        job.run(project, "github");
        assertThat(github.bodiesBy(GitHubMock.BOT)).hasSize(2).startsWith(quoting);
    }

    @Test
    void oneThatIsDeletedBetweenReadingAndWritingIsPostedAgain() {
        var project = posted();
        github.once("PATCH /issues/comments", () -> {
            github.comments.clear();
            return Optional.empty();
        });
        postAFailure(project);
        assertThat(job.comment()).contains("gate failed");
    }

    @Test
    void aTwinWithAnOldVerdictIsRemoved() {
        var project = posted();
        github.comment(GitHubMock.BOT, job.comment());
        postAFailure(project);
        assertThat(job.comment()).contains("gate failed");
    }

    @Test
    void aPostThatArrivedDespiteAnErrorIsNotRepeated() {
        var project = posted();
        var body = job.comment();
        github.comments.clear();
        github.once("POST /issues", () -> {
            github.comment(GitHubMock.BOT, body);
            return Optional.of(Reply.error(502, "Bad Gateway"));
        });
        job.run(project, "github");
        assertThat(github.comments).hasSize(1);
    }

    @Test
    void eachProjectAndEachNameHasItsOwn() {
        var repository = TestProject.at(folder.resolve("monorepo"));
        var web = Scripted.project(repository.root().resolve("web"), Scripted.PASSES);
        var api = Scripted.project(repository.root().resolve("api"), FAILS);
        job.pushedTo(repository.commit());
        for (var project : List.of(web, api, web, api)) {
            Terminal.run(project, "verify");
            job.run(project, "github");
        }
        job.run(web, "github", "--name", "macos");
        assertThat(github.bodiesBy(GitHubMock.BOT))
                .satisfiesExactly(
                        body -> assertThat(body).contains("CodeLoop `web`: gate passed"),
                        body -> assertThat(body).contains("CodeLoop `api`: gate failed"),
                        body -> assertThat(body).contains("CodeLoop `web, macos`: gate passed"));
    }

    @Test
    void aPersonalTokenAndAnAppsKnowTheirOwn() {
        github.login = "maintainer";
        var project = posted();
        assertThat(postAFailure(project).out())
                .containsPattern("check run +skipped")
                .doesNotContain("::warning");
        assertThat(job.comment()).contains("gate failed");

        github.login = "checker[bot]";
        assertThat(job.run(project, "github").out()).contains("Set comment-author to checker[bot]");
        job.run(project, "github", "--comment-author", "checker[bot]");
        assertThat(job.comment()).contains("gate failed");
    }

    @Test
    void aJobOfAnOlderCommitDoesNotOverwriteTheNewerVerdict() {
        var project = posted();
        var passing = JobFixture.head(project);
        postAFailure(project);
        var newest = github.head;
        project.git("checkout", "-q", passing);
        Terminal.run(project, "verify", "--gate");
        job.pushedTo(project);
        github.head = newest;

        assertThat(job.run(project, "github").out()).contains("has a newer commit");
        assertThat(job.comment()).contains("gate failed");
    }

    @Test
    void throttlingIsWaitedOutButAMissingPermissionIsFinal() {
        github.fail("GET /issues/7/comments", 1, new Reply(429, Map.of(), Map.of("Retry-After", "0")));
        github.fail("GET /pulls", 1, Reply.error(503, "Unavailable"));
        github.fail(
                "POST /issues",
                2,
                new Reply(
                        403,
                        Map.of("message", "You have exceeded a secondary rate limit"),
                        Map.of("Retry-After", "0")));
        github.fail("POST /check-runs", 1, Reply.error(403, "Resource not accessible by integration"));
        posted();
        assertThat(job.comment()).contains("gate passed");
        assertThat(github.requests)
                .filteredOn(request -> request.startsWith("POST"))
                .containsExactly(
                        "POST /issues/7/comments",
                        "POST /issues/7/comments",
                        "POST /issues/7/comments",
                        "POST /check-runs");
    }

    @Test
    void aLimitThatLastsAnHourIsNotWaitedFor() {
        var reset = Long.toString(Instant.now().getEpochSecond() + 3600);
        github.fail(
                "POST /issues",
                1,
                new Reply(403, Map.of(), Map.of("x-ratelimit-remaining", "0", "x-ratelimit-reset", reset)));
        var project = gated(Scripted.PASSES);
        var result = job.pushedTo(project).run(project, "github");
        assertThat(result.exit()).isZero();
        assertThat(result.out()).contains("::warning", "rate limit is reached");
    }

    @Test
    void theTokenFollowsNoLinkToAnotherAddress() throws IOException {
        try (var elsewhere = new GitHubMock()) {
            github.fail(
                    "GET /issues/7/comments",
                    2,
                    new Reply(200, List.of(), Map.of("Link", "<" + elsewhere.address() + "/more>; rel=\"next\"")));
            github.fail("POST /check-runs", 1, new Reply(307, Map.of(), Map.of("Location", elsewhere.address())));
            posted();
            assertThat(elsewhere.requests).isEmpty();
            assertThat(github.comments).isEmpty();
        }
    }

    @Test
    void anEnterpriseServerHasItsApiBelowItsOwnAddress() {
        job.variables.put("GITHUB_SERVER_URL", github.address().replace("/api/v3", "/"));
        job.variables.put("GITHUB_API_URL", "");
        posted();
        assertThat(job.comment()).contains(github.address().replace("/api/v3", "/acme/shop/actions/runs/42"));
    }
}
