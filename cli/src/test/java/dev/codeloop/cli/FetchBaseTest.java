package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.operations.github.FetchedBase;
import dev.codeloop.testing.ShellShop;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From clones that are one commit deep, as actions/checkout leaves them. */
class FetchBaseTest extends OnGitHub {
    private TestProject origin;
    private String fork;
    private String main;
    private String feature;

    @BeforeEach
    void branchOff() {
        origin = TestProject.at(folder.resolve("origin")).write("a.txt", "1").commit();
        fork = JobFixture.head(origin);
        origin.git("checkout", "-q", "-b", "feature");
        feature = JobFixture.head(
                origin.write("b.txt", "1").commit().write("b.txt", "2").commit());
        origin.git("checkout", "-q", "main");
        main = JobFixture.head(
                origin.write("a.txt", "2").commit().write("a.txt", "3").commit());
    }

    static TestProject checkOut(TestProject origin, String commit, Path workspace) {
        var clone = TestProject.at(workspace);
        clone.git("init", "-q");
        clone.git("remote", "add", "origin", origin.root().toUri().toString());
        clone.git("fetch", "-q", "--depth=1", "origin", commit);
        clone.git("checkout", "-q", commit);
        return clone;
    }

    private TestProject checkOut(String commit) {
        return checkOut(origin, commit, folder.resolve("workspace"));
    }

    private void assertBase(TestProject clone, String expected) {
        var result = job.run(clone, "github", "fetch-base", "--json");
        assertThat(result.exit()).as(result.err()).isZero();
        SchemasTest.assertValid("github-fetch-base", Schemas.ofOutput(FetchedBase.class), result.json());
        assertThat(job.outputs()).containsEntry("base", expected);
        assertThat(clone.git("ls-tree", "--name-only", expected)).contains("a.txt");
        assertThat(clone.read(".git/config")).doesNotContain("Basic");
    }

    @Test
    void aTrialMergeIsMeasuredAgainstItsFirstParentThoughThePayloadIsOlder() {
        origin.git("merge", "-q", "--no-edit", "feature");
        var merge = JobFixture.head(origin);
        job.pullRequest(merge, feature, fork, Map.of());
        assertBase(checkOut(merge), main);
    }

    @Test
    void aPullRequestsOwnCommitIsMeasuredAgainstTheMergeBase() {
        job.pullRequest("e".repeat(40), feature, main, Map.of());
        assertBase(checkOut(feature), fork);
    }

    @Test
    void aBranchIsMeasuredWholeAndNotByItsLastPush() {
        job.event("push", "refs/heads/feature", feature, Map.of("before", origin.git("rev-parse", "feature^")));
        assertBase(checkOut(feature), fork);
    }

    @Test
    void theDefaultBranchIsMeasuredByItsPush() {
        var clone = checkOut(main);
        job.event("push", "refs/heads/main", main, Map.of("before", fork));
        assertBase(clone, fork);
        job.event("push", "refs/heads/main", main, Map.of("before", "e".repeat(40), "forced", true));
        assertBase(clone, origin.git("rev-parse", "main^"));
        job.event("schedule", "refs/heads/main", main, Map.of());
        assertBase(clone, main);
    }

    /** What actions/checkout does for {@code sparse-checkout}. The gate runs later, with no access to the remote. */
    @Test
    @Slow
    void aSparseBloblessCheckoutGetsAllThatTheGateNeeds() throws IOException {
        var shop =
                ShellShop.in(folder.resolve("shop")).write("docs/guide.md", "").commit();
        shop.git("config", "uploadpack.allowFilter", "true");
        shop.git("config", "uploadpack.allowAnySHA1InWant", "true");
        var base = JobFixture.head(shop);
        shop.git("checkout", "-q", "-b", "feature");
        var head = JobFixture.head(ShellShop.cheat(shop).commit());

        var clone = TestProject.at(folder.resolve("workspace"));
        clone.git("init", "-q");
        clone.git("remote", "add", "origin", shop.root().toUri().toString());
        clone.git("fetch", "-q", "--filter=blob:none", "--depth=1", "origin", head);
        clone.git("sparse-checkout", "set", "test", ".codeloop");
        clone.git("checkout", "-q", "--force", head);
        job.pullRequest("e".repeat(40), head, base, Map.of());
        assertThat(job.run(clone, "github", "fetch-base").exit()).isZero();
        assertThat(job.outputs()).containsEntry("base", base);

        Files.move(shop.root(), folder.resolve("away"));
        var gate = Terminal.run(clone, "verify", "--gate", "--base", base, "--json")
                .json()
                .path("gate");
        assertThat(gate.path("passed").asBoolean()).isFalse();
        assertThat(gate.path("integrity")).as(gate.toString()).singleElement().satisfies(finding -> {
            assertThat(finding.path("level").asString()).isEqualTo("block");
            assertThat(finding.path("tests").toString()).contains("multiply");
        });
    }

    @Test
    void aWholeCloneStaysWhole() {
        origin.git(
                "clone",
                "-q",
                "--single-branch",
                "-b",
                "feature",
                origin.root().toUri().toString(),
                "../whole");
        var clone = TestProject.at(folder.resolve("whole"));
        job.event("merge_group", "refs/heads/queue", feature, Map.of("merge_group", Map.of("base_sha", main)));
        assertBase(clone, main);
        assertThat(clone.has(".git/shallow")).isFalse();
    }

    @Test
    void aBaseThatCannotBeHadIsAnErrorAndNotHead() {
        job.pullRequest(feature, feature, "e".repeat(40), Map.of());
        var result = job.run(checkOut(feature), "github", "fetch-base");
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains("could not fetch the base", "fetch-depth: 0");
        assertThat(job.outputs()).isEmpty();
    }

    @Test
    void gitGetsTheTokenOnceThoughTheCheckoutKeptItToo() throws IOException {
        var headers = new CopyOnWriteArrayList<String>();
        var server =
                HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", exchange -> {
            headers.addAll(exchange.getRequestHeaders().getOrDefault("Authorization", List.of()));
            exchange.sendResponseHeaders(404, -1);
            exchange.close();
        });
        server.start();
        try {
            var address = "http://127.0.0.1:" + server.getAddress().getPort();
            var clone = checkOut(main);
            clone.git("remote", "set-url", "origin", address + "/acme/shop");
            clone.git("config", "http." + address + "/.extraheader", "AUTHORIZATION: basic kept");
            job.event("push", "refs/heads/main", main, Map.of("before", fork))
                    .variables
                    .putAll(Map.of("GITHUB_SERVER_URL", address, "no_proxy", "127.0.0.1"));

            assertThat(job.run(clone, "github", "fetch-base").out())
                    .contains("::warning", "persist-credentials: false");
            assertThat(headers)
                    .containsExactly("Basic "
                            + Base64.getEncoder()
                                    .encodeToString(("x-access-token:" + GitHubMock.TOKEN).getBytes(UTF_8)));
        } finally {
            server.stop(0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".codeloop/state/replays/a.json", "artifacts/runs/run_1700000000000_aaaaaa/manifest.json"})
    void evidenceThatTheChangeBringsAlongIsRefused(String path) {
        job.event("schedule", "refs/heads/main", main, Map.of());
        assertBase(
                origin.write("artifacts/logo.txt", "")
                        .write("artifacts/runs/.gitignore", "")
                        .config("{}")
                        .commit(),
                JobFixture.head(origin));
        var result = job.run(origin.write(path, "{}").commit(), "github", "fetch-base");
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains(path + " is committed");
    }
}
