package dev.codeloop.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.evals.report.LatestResults;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.history.DownloadedRuns;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.shared.ui.app.Site;
import dev.codeloop.shared.ui.browser.Browsers;
import dev.codeloop.shared.ui.browser.Chromium;
import dev.codeloop.shared.ui.browser.Viewport;
import dev.codeloop.testing.NeedsBrowser;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DashboardTest {
    private static final String PAGE = "<script>alert(1)</script>";

    @TempDir
    Path folder;

    private TestProject project;
    private Invocation call;
    private Dashboard dashboard;
    private Client client;

    @BeforeEach
    void start() {
        project = Scripted.project(folder.resolve("tea shop"), """
                echo 1..1; echo 'ok 1 - %1$s'
                cd "$CODELOOP_OUTPUT_DIR"; echo '%1$s' > page.html
                echo '{"metrics": [{"name": "kb", "value": 12}], "files": ["page.html"]}' > fragment.json""".formatted(PAGE))
                .replace(
                        Config.PATH,
                        "{\"runners\"",
                        "{\"gate_check\": {\"metrics\": {\"kb\": {\"max\": 20}}}, \"runners\"");
        var path =
                folder.resolve("bin") + File.pathSeparator + Tools.environment().get("PATH");
        call = Invocation.in(
                project.root(), ".", Environment.of(Tools.environment()).with(Map.of("PATH", path)));
        dashboard = Dashboard.start(call.project(), LatestResults::in, 0);
        client = Client.of(dashboard.url());
    }

    @AfterEach
    void stop() {
        if (dashboard != null) dashboard.close();
    }

    private String verify(boolean gate) {
        try (var verify = new Verify()) {
            return verify.run(new Verify.Request(null, false, null, null, false, false, gate, null, null), call)
                    .runId();
        }
    }

    private static String event(String id, String status, double kb) {
        return """
                {"type": "run_record", "schema_version": "2.0", "payload": {"run_id": "%s", "project": "brew", "name": "%s", "stage": "train", "status": "%s", "created_at_ms": 5,
                 "context": {"rate": 0.1}, "metrics": {"events": [{"name": "loss", "value": 3, "step": 1}, {"name": "loss", "value": 2, "step": 2}], "summary": {"kb": %s}},
                 "artifacts": [{"path": "check.sh"}]}}""".formatted(id, PAGE, status, kb);
    }

    private Client.Answer post(String body, String... headers) {
        return client.send("POST", "/api/events", body, headers);
    }

    @Test
    void withNoRunEachPageSaysWhatToDoAndNothingIsWritten() {
        assertThat(Stream.of("/", "/compare", "/trends").map(client::get))
                .allMatch(page -> page.status() == 200 && page.body().contains("codeloop verify"));
        assertThat(client.get("/api/health").json().path("status").asString()).isEqualTo("ok");
        assertThat(client.get("/api/projects").json().path("projects")).isEmpty();
        assertThat(client.get("/api/runs/nothing").json().at("/error/code").asString())
                .isEqualTo("no_such_run");
        assertThat(Stream.of("/runs/nothing", "/nowhere", "/api/projects/none/runs")
                        .map(client::get))
                .allMatch(page -> page.status() == 404);
        assertThat(project.has("artifacts")).isFalse();
        assertThatThrownBy(() -> Dashboard.start(call.project(), LatestResults::in, client.port()))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("is taken");
    }

    @Test
    void theApiDescribesARunAndTheListFiltersAndPages() {
        var gated = verify(true);
        var plain = verify(false);
        var runs = "/api/projects/tea%20shop/runs";
        assertThat(client.get(runs).json().findValuesAsString("run_id")).containsExactly(plain, gated);
        assertThat(client.get(runs + "?limit=1").json().path("more").asBoolean())
                .isTrue();
        assertThat(client.get(runs + "?offset=1").json().findValuesAsString("run_id"))
                .containsExactly(gated);
        assertThat(client.get(runs + "?status=fail").json().path("runs")).isEmpty();
        assertThat(client.get(runs + "?limit=x").status()).isEqualTo(400);
        assertThat(client.get("/api/runs/" + plain + "/metrics")
                        .json()
                        .at("/summary/kb")
                        .asInt())
                .isEqualTo(12);
        assertThat(client.get("/api/runs/" + plain + "/params")
                        .json()
                        .at("/source/tree")
                        .isString())
                .isTrue();
        assertThat(client.get("/api/runs/" + plain + "/contract")
                        .json()
                        .path("summary")
                        .asString())
                .isEqualTo("1 of 1 metric within bounds");
        assertThat(client.get("/api/runs/" + gated + "/contract")
                        .json()
                        .path("confidence_score")
                        .asInt())
                .isEqualTo(100);
        assertThat(client.get("/runs/" + plain).body())
                .contains("No gate check has judged", "&lt;script&gt;")
                .doesNotContain(PAGE);
        assertThat(client.get("/?q=%22%3E%3Cscript%3E").body())
                .contains("No run matches")
                .doesNotContain("\"><script>");
    }

    @Test
    void aDamagedGateResultIsNeverShownAsThePassBeforeIt() {
        var id = verify(true);
        project.write("late.txt", "edited");
        new GateCheck().run(new GateCheck.Request(null, null, null), call);
        assertThat(client.get("/").body()).contains("Gate failed");
        project.replace("artifacts/runs/" + id + "/gates/002.json", "\"passed\": false", "\"passed\": true");
        assertThat(client.get("/").body()).contains("Damaged").doesNotContain("Gate passed");
        assertThat(client.get("/runs/" + id).body()).contains("changed after the run");
    }

    @Test
    void onlyListedFilesAreServedAndNoneRunsAsAPage() {
        var id = verify(false);
        var run = "artifacts/runs/" + id + "/";
        var files = "/api/runs/" + id + "/artifacts/";
        var page = client.get(files + "files/custom-test/page.html");
        assertThat(page.body()).startsWith(PAGE);
        assertThat(page.headers()).contains("Content-Type: text/plain", "nosniff", "Content-Security-Policy: sandbox");
        assertThat(client.get(files + "manifest.json").json().path("run_id").asString())
                .isEqualTo(id);

        project.write("secret.txt", "hunter2")
                .write(run + "unlisted.txt", "hunter2")
                .delete(run + "logs/custom-test.log")
                .link(run + "logs/custom-test.log", project.root().resolve("secret.txt"))
                .replace(run + "manifest.json", "files/custom-test/page.html", "../../../secret.txt");
        assertThat(Stream.of(
                                "unlisted.txt",
                                "owner.lock",
                                "logs/custom-test.log",
                                "../../../secret.txt",
                                "..%2F..%2F..%2Fsecret.txt",
                                "%2e%2e/%2e%2e/%2e%2e/secret.txt")
                        .map(name -> client.get(files + name)))
                .allMatch(answer -> answer.status() >= 400 && !answer.body().contains("hunter2"));
        assertThat(client.get("/runs/" + id).body()).doesNotContain("hunter2");
    }

    @Test
    void anotherHostOrOriginIsRefused() {
        assertThat(client.get("/api/health", "Host: localhost:8080").status()).isEqualTo(200);
        assertThat(Stream.of(
                                "Host: example.invalid",
                                "Host: 127.0.0.1.example.invalid",
                                "Origin: null",
                                "Origin: http://127.0.0.1:1")
                        .map(header -> post(event("a", "done", 1), header).status()))
                .containsOnly(403);
        assertThat(client.get("/", "Host: example.invalid").status()).isEqualTo(403);
        assertThat(project.has("artifacts")).isFalse();
    }

    @Test
    void aLoggedRunIsItsLastValidSnapshot() throws IOException {
        assertThat(post(event("run 1", "running", 1)).status()).isEqualTo(200);
        assertThat(client.get("/api/runs/run%201/contract")
                        .json()
                        .path("passed")
                        .asBoolean())
                .as("while it runs")
                .isFalse();
        var file = Glob.of("artifacts/runs/records/*.jsonl")
                .filesUnder(project.root())
                .get(0);
        Files.writeString(file, "{\"type\": \"run_rec", StandardOpenOption.APPEND);
        assertThat(client.get("/api/runs/run%201").json().path("status").asString())
                .isEqualTo("running");

        post(event("run 1", "finished", 5));
        post(event("RUN 1", "finished", 25));

        assertThat(Files.readAllLines(file)).hasSize(3);
        try (var later = Dashboard.start(call.project(), LatestResults::in, 0)) {
            var other = Client.of(later.url());
            assertThat(other.get("/api/projects").json().path("projects").toString())
                    .isEqualTo("[{\"name\":\"brew\",\"runs\":2}]");
            assertThat(other.get("/api/runs/run%201/contract")
                            .json()
                            .path("passed")
                            .asBoolean())
                    .isTrue();
            assertThat(other.get("/api/runs/RUN%201/contract")
                            .json()
                            .at("/checks/0/evidence")
                            .asString())
                    .isEqualTo("above 20");
            assertThat(other.get("/api/runs/run%201/params").json().path("rate").asDouble())
                    .isEqualTo(0.1);
            assertThat(other.get("/api/runs/run%201/artifacts/check.sh").status())
                    .isEqualTo(404);
            assertThat(other.get("/runs/run%201").body())
                    .contains("did not verify it", "loss: 2 values")
                    .doesNotContain(PAGE);
        }
    }

    @Test
    void aBadEventIsRefusedByItsFieldAndCannotReplaceARun() {
        var good = event("a", "done", 1);
        Map.of(
                        "{",
                        "not valid JSON",
                        "",
                        "type",
                        good.replace("2.0", "1.0"),
                        "schema_version",
                        event("../a", "done", 1),
                        "run_id",
                        good.replace(": 5,", ": \"now\","),
                        "created_at_ms",
                        good.replace("{\"rate\": 0.1}", "3"),
                        "context",
                        event(verify(false), "done", 1),
                        "own runs")
                .forEach((body, message) -> {
                    var answer = post(body);
                    assertThat(answer.status()
                                    + answer.json().at("/error/message").asString())
                            .startsWith("400")
                            .contains(message);
                });
        assertThat(post(" ".repeat((4 << 20) + 1)).status()).isEqualTo(413);
        assertThat(project.has("artifacts/runs/records")).isFalse();
    }

    @Test
    void aZipFromCiOpensAndNothingElseDoes() throws IOException {
        var id = verify(true);
        var zip = folder.resolve("artifact.zip");
        var run = project.root().resolve("artifacts/runs/" + id);
        try (var out = new java.util.zip.ZipOutputStream(Files.newOutputStream(zip))) {
            for (var file : Glob.of("**").filesUnder(run)) {
                out.putNextEntry(new java.util.zip.ZipEntry(PathNames.relative(run, file)));
                Files.copy(file, out);
            }
        }
        for (var source : List.of(zip, run)) {
            try (var download = DownloadedRuns.of(source);
                    var other = Dashboard.start(download.project(), LatestResults::in, 0)) {
                assertThat(Client.of(other.url()).get("/runs/" + id).body()).contains("Gate passed");
            }
        }
        assertThatThrownBy(() -> DownloadedRuns.of(project.root().resolve("check.sh")))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("neither a folder nor");
        assertThatThrownBy(() -> DownloadedRuns.of(project.root().resolve(".codeloop")))
                .hasMessageContaining("holds no run");
    }

    /** The stand-in prints what cloudflared's documentation shows, and opens no tunnel. */
    @Test
    void aSharedDashboardIsReadOnlyBehindItsTokenAndItsTunnelEndsWithIt() {
        var top = TestProject.at(folder).script("bin/cloudflared", """
                cd "$(dirname "$0")/.."; echo $$ > pid; echo "$4" > local
                echo '2025-01-15T12:00:00Z INF Requesting new quick Tunnel on trycloudflare.com...' >&2
                echo '2025-01-15T12:00:01Z INF |  https://green-tea-leaves.trycloudflare.com  |' >&2
                exec sleep 600""");
        try (var share = Share.start(call.project(), LatestResults::in, call.environment(), call.cancellation())) {
            assertThat(share.link()).matches("https://green-tea-leaves.trycloudflare.com/\\?token=\\w{32}");
            var token = share.link().replaceFirst(".*=", "");
            var visitor = Client.of(top.read("local"));
            assertThat(Stream.of("/", "/api/health", "/page.css", "/?token=" + "0".repeat(32))
                            .map(path -> visitor.get(path).status()))
                    .as("even as localhost")
                    .containsOnly(401);
            assertThat(visitor.get("/?token=" + token).headers())
                    .contains(" 302 ", "codeloop_share=" + token, "HttpOnly");
            assertThat(visitor.get("/", "Host: green-tea-leaves.trycloudflare.com", "Cookie: codeloop_share=" + token)
                            .body())
                    .contains("No runs yet");
            assertThat(visitor.send(
                                    "POST",
                                    "/api/events?token=" + token,
                                    event("a", "done", 1),
                                    "X-HTTP-Method-Override: GET")
                            .status())
                    .isEqualTo(403);
        }
        assertThat(Scripted.isRunning(top, "pid")).isFalse();

        top.script(
                "bin/cloudflared",
                "echo 'failed to request quick Tunnel: Post \"https://api.trycloudflare.com/tunnel\": no such host' >&2; exit 1");
        assertThatThrownBy(
                        () -> Share.start(call.project(), LatestResults::in, call.environment(), call.cancellation()))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("no such host");
    }

    @Test
    @NeedsBrowser
    void aBrowserFollowsARunFromAnEmptyListToItsVerdict() {
        Tools.need(Browsers.find(call.project(), call.environment()).isPresent(), "there is no browser");
        project.script("check.sh", "echo '# brewing'; until [ -f ../done ]; do sleep 0.1; done; " + Scripted.PASSES);
        try (var browser = Chromium.launch(call.project(), call.environment());
                var site = new Site(call.project(), call.environment(), folder.resolve("app.log"))) {
            for (var path : List.of("/", "/runs/none", "/runs/logged")) {
                if (path.endsWith("logged")) post(event("logged", "finished", 25));
                try (var still = browser.openFrozen(Viewport.PRESETS.get(4), site)) {
                    if (path.endsWith("none"))
                        assertThatThrownBy(() -> still.load(dashboard.url() + path))
                                .hasMessageContaining("404");
                    else still.load(dashboard.url() + path);
                    assertThat(still.findings())
                            .as(path)
                            .allMatch(finding -> finding.message().endsWith("status 404"));
                }
            }
            var page = browser.open(Viewport.PRESETS.get(0), site);
            Consumer<String> step = yaml -> page.perform(JsonInput.readYaml(
                    "{timeout_ms: 60000, " + yaml + "}", Action.class, "step", Problem.Code.BAD_USAGE));
            page.perform(Action.navigate(dashboard.url()));
            var run = CompletableFuture.supplyAsync(() -> verify(true), task -> new Thread(task).start());
            try {
                step.accept("action: click, role: link, name: Running");
                step.accept("action: assert_text, selector: .log, value: brewing");
            } finally {
                project.write("../done", "");
                run.join();
            }
            step.accept("action: assert_text, role: heading, value: Gate failed");
            assertThat(page.newFindings()).isEmpty();
        }
    }
}
