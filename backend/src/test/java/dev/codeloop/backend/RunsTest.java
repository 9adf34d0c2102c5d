package dev.codeloop.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.operations.team.Publish;
import dev.codeloop.shared.operations.team.TeamAccount;
import dev.codeloop.shared.operations.team.TeamResult;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class RunsTest extends OnEachStack {
    private final String repository = Rig.newRepository();
    private Rig.Person owner;

    @BeforeEach
    void anOwner() {
        owner = rig.signUp();
    }

    private Rig.Reply publish(Object publication) {
        return rig.send("POST /v1/runs", owner.token(), publication);
    }

    private String badge() {
        return rig.send("GET /v1/badge?repository=" + repository, null)
                .expect(200)
                .at("/message");
    }

    @Test
    void theClientPublishesTheVerdictThenTheFilesAndEachOnlyOnce() {
        var sample = Sample.in(folder, false);
        sample.project()
                .git("remote", "add", "origin", "git@github.example:" + repository.toUpperCase(Locale.ROOT) + ".git");
        var call = rig.cli(sample.project(), rig.key(owner, false));
        var page = "GET /r/" + repository + "/runs/" + sample.run().id();

        var first = new Publish().run(new Publish.Request(null, false, null, null), call);
        assertThat(first)
                .extracting(
                        TeamResult.Published::repository, TeamResult.Published::created, TeamResult.Published::uploaded)
                .containsExactly(repository, true, 0);
        assertThat(rig.send(page, owner.token()).expect(200).text())
                .contains("Gate failed", "Only the verdict")
                .doesNotContain("a-line-of-the-log");

        assertThat(new Publish()
                        .run(new Publish.Request(null, true, null, null), call)
                        .uploaded())
                .isEqualTo(sample.run().manifest().files().size());
        assertThat(new Publish().run(new Publish.Request(null, true, null, null), call))
                .extracting(TeamResult.Published::created, TeamResult.Published::uploaded)
                .containsExactly(false, 0);
        assertThat(rig.send(page, owner.token()).text()).contains("expected 3 but was 2", "a-line-of-the-log");
        assertThat(rig.send("GET /r/" + repository + "?status=fail&q=FAILED", owner.token())
                        .text())
                .contains("href=\"" + page.substring(4));
        assertThat(rig.send("GET /v1/runs?repository=" + repository, owner.token())
                        .json()
                        .get("runs"))
                .hasSize(1);
        assertThat(rig.send("GET /v1/runs?status=pass&repository=" + repository, owner.token())
                        .json()
                        .get("runs"))
                .isEmpty();
        var log = rig.send("GET " + sample.address(repository) + "/files/logs/custom-test.log", owner.token())
                .expect(200);
        assertThat(log.text()).isEqualTo(sample.text("logs/custom-test.log"));
        assertThat(log.header("Content-Security-Policy")).startsWith("sandbox");

        assertThat(badge()).startsWith("failed");
        rig.send("DELETE " + sample.address(repository), owner.token()).expect(200);
        rig.send("GET " + sample.address(repository), owner.token()).expect(404);
        assertThat(badge()).isEqualTo("no verdict");
    }

    @Test
    void aFileMustBeTheOneThatTheManifestLists() {
        var sample = Sample.in(folder, true);
        publish(sample.publication(repository)).expect(201);
        var files = "PUT " + sample.address(repository) + "/files/";
        var steps = sample.text("steps.json");
        rig.send(files + "steps.json", owner.token(), steps.replace("pass", "fail"))
                .expect(400);
        rig.send(files + "steps.json", owner.token(), steps.substring(1)).expect(400);
        rig.send(files + "steps.json", owner.token(), steps + " ").expect(413);
        for (var path : List.of("other.json", "manifest.json", "logs%2F..%2Fsteps.json"))
            assertThat(rig.send(files + path, owner.token(), steps).status()).isIn(400, 404);
        rig.send("GET " + files.substring(4) + "steps.json", owner.token()).expect(404);
        rig.send(files + "steps.json", owner.token(), steps).expect(200);
        assertThat(rig.send("GET " + sample.address(repository), owner.token())
                        .json()
                        .get("missing")
                        .toString())
                .contains("tests.jsonl")
                .doesNotContain("steps.json");
    }

    @Test
    void anUploadedPathCannotLeaveItsFolder() {
        var sample = Sample.in(folder, true);
        for (var path : List.of(
                "../x",
                "logs/../../x",
                "/etc/x",
                "..\\x",
                "C:x",
                "logs//x",
                "./x",
                "logs/",
                "",
                "x\0",
                "x\n",
                "nul.txt",
                "x.",
                "manifest.json",
                "steps.json",
                "steps.json/x",
                "x".repeat(201))) {
            var refused = publish(sample.publication(
                    repository,
                    manifest -> manifest.withArrayProperty("files")
                            .insertPOJO(0, new Manifest.StoredFile(path, "logs", 0, Digests.sha256("")))));
            assertThat(refused.expect(400).at("/error/message")).as(path).contains("path");
        }
        publish(sample.publication(repository, manifest -> manifest.put("run_id", "../run_1_aaaaaa")))
                .expect(400);
        publish(sample.publication(
                        repository, manifest -> ((ObjectNode) manifest.at("/files/0")).put("sha256", "../../x")))
                .expect(400);
        for (var name : List.of("acme/..", "../acme", "acme", "a/b/c"))
            publish(sample.publication(name)).expect(400);
        rig.send("GET /v1/repos/" + repository, owner.token()).expect(404);
    }

    @Test
    void aVerdictThatItsManifestDoesNotVouchForIsRefused() {
        var sample = Sample.in(folder, false);
        var honest = sample.publication(repository);
        publish(honest.deepCopy()
                        .put("gate", honest.get("gate").asString().replace("\"passed\": false", "\"passed\": true")))
                .expect(400);
        publish(honest.deepCopy().without("gate")).expect(400);
        for (var key : List.of("status", "source", "steps", "started_at"))
            publish(sample.publication(repository, manifest -> manifest.remove(key)))
                    .expect(400);
        publish(sample.publication(repository, manifest -> manifest.put("status", "running")))
                .expect(400);
        publish(sample.publication(repository, manifest -> manifest.put("run_id", "run_1_aaaaaa")))
                .expect(400);
        publish(sample.publication(repository, manifest -> manifest.put("a_key_of_a_later_version", 1)))
                .expect(201);
        publish(honest).expect(200);
        publish(sample.publication(repository, manifest -> manifest.put("status", "pass")))
                .expect(409);
    }

    @Test
    void theSameRunSentManyTimesAtOnceIsStoredOnce() {
        var publication = Sample.in(folder, true).publication(repository);
        var senders = Executors.newFixedThreadPool(8);
        var replies = IntStream.range(0, 8)
                .mapToObj(any ->
                        CompletableFuture.supplyAsync(() -> publish(publication).status(), senders))
                .toList();
        assertThat(replies.stream().map(CompletableFuture::join))
                .containsExactlyInAnyOrder(201, 200, 200, 200, 200, 200, 200, 200);
        senders.shutdown();
    }

    @Test
    void theBadgeFollowsOnlyCleanCommitsOfTheDefaultBranch() {
        var failed = Sample.in(folder, false);
        var project = failed.project();
        var dirty = Sample.of(project.write("total.txt", "3"));
        project.git("checkout", "-q", "-b", "feature");
        var elsewhere = Sample.of(project.commit());
        project.git("checkout", "-q", "main");
        project.git("merge", "-q", "feature");
        var passed = Sample.of(project);
        assertThat(badge()).isEqualTo("no verdict");

        publish(failed.publication(repository));
        for (var other : List.of(
                dirty.publication(repository),
                elsewhere.publication(repository),
                Sample.of(project).publication(repository).put("branch", "pull/7")))
            assertThat(publish(other).expect(201).at("/on_badge")).isEqualTo("false");
        publish(Sample.of(project).publication(repository).put("project", "web"))
                .expect(201);
        assertThat(badge()).startsWith("failed");
        assertThat(rig.send("GET /badge/" + repository + ".svg?project=web", null)
                        .text())
                .contains("passed 100");

        var red = rig.send("GET /badge/" + repository + ".svg", null).expect(200);
        assertThat(red.header("Content-Type")).startsWith("image/svg+xml");
        assertThat(red.header("Cache-Control")).contains("no-cache");
        rig.send("GET /badge/" + repository + ".svg", null, null, "If-None-Match", red.header("ETag"))
                .expect(304);
        publish(passed.publication(repository));
        publish(failed.publication(repository));
        assertThat(rig.send("GET /badge/" + repository + ".svg", null, null, "If-None-Match", red.header("ETag"))
                        .expect(200)
                        .text())
                .contains("passed 100");

        rig.send("PATCH /v1/repos/" + repository, owner.token(), Map.of("badge", false))
                .expect(200);
        assertThat(rig.send("GET /badge/" + repository + ".svg", null).text())
                .isEqualTo(rig.send("GET /badge/no/such.svg", null).text());
    }

    @Test
    void noLaterPublicationHidesAFailure() {
        var green = Sample.in(folder, true);
        var project = green.project();
        publish(green.publication(repository));
        var red = Sample.of(project.write("total.txt", "2").commit());
        publish(red.publication(repository));

        project.write("total.txt", "9");
        publish(red.gatedAgain().publication(repository)).expect(200);
        assertThat(badge()).as("after a gate check of edited files").startsWith("failed");
        project.git("reset", "-q", "--hard", green.commit());
        publish(Sample.of(project).publication(repository)).expect(201);
        assertThat(badge()).as("after a run in a stale clone").startsWith("failed");

        publish(Sample.of(project.write("note.txt", "").commit()).publication(repository));
        assertThat(badge()).startsWith("passed");
        var ungated = Sample.of(project.write("total.txt", "4").commit());
        publish(ungated.publication(
                                repository,
                                manifest -> manifest.withArrayProperty("files")
                                        .removeIf(file ->
                                                file.path("kind").asString().equals("gates")))
                        .without("gate"))
                .expect(201);
        assertThat(badge()).isEqualTo("failed");
    }

    @Test
    void anEasierBaseDoesNotOverturnCisVerdict() {
        var project = Sample.in(folder, false).project();
        var ci = rig.key(owner, true);
        var byCi = Sample.of(project.replace("check.sh", "= 3", "= 2").commit()).gatedAgainst("HEAD~1");
        rig.send("POST /v1/runs", ci, byCi.publication(repository)).expect(201);
        rig.send("POST /v1/runs", ci, byCi.publication(repository).put("project", "other"))
                .expect(409);
        rig.send("POST /v1/runs", ci, byCi.gatedAgainst("HEAD").publication(repository))
                .expect(409);
        var byHand = Sample.of(project);
        publish(byHand.publication(repository)).expect(201);
        assertThat(rig.send("GET " + byHand.address(repository), owner.token()).at("/run/gate_passed"))
                .isEqualTo("true");
        assertThat(badge()).startsWith("failed");
    }

    @Test
    void aManifestOfBracketsIsRefusedBeforeItIsBuilt() {
        publish(Map.of("repository", repository, "manifest", "[" + "[[[[]]]],".repeat(400_000) + "0]"))
                .expect(413);
    }

    @Test
    void aLaterGateCheckIsAddedButNotToARunOfCis() {
        var first = Sample.in(folder, true);
        var before = first.publication(repository);
        var second = first.gatedAgain();
        publish(before).expect(201);
        publish(second.publication(repository)).expect(200);
        publish(before).expect(200);
        assertThat(rig.send("GET " + first.address(repository), owner.token()).text())
                .contains("gates/002.json");

        rig.send("POST /v1/runs", rig.key(owner, true), second.publication(repository))
                .expect(200);
        publish(second.gatedAgain().publication(repository)).expect(403);
    }

    @Test
    void aMemberReadsAndPublishesUntilRemoved() {
        var sample = Sample.in(folder, true);
        var member = rig.signUp();
        var key = rig.key(member, false);
        publish(sample.publication(repository));
        rig.send("POST /v1/runs", key, sample.publication(repository)).expect(403);
        var account = new TeamAccount(rig.cli(sample.project(), owner.token()));
        assertThat(account.addMember(repository, member.email()).repository().members())
                .containsExactly(member.email());

        rig.send("POST /v1/runs", key, sample.publication(repository)).expect(200);
        assertThat(rig.send("GET /", member.token()).text()).contains(repository, "Gate passed");
        rig.send("DELETE " + sample.address(repository), member.token()).expect(403);
        rig.send("PATCH /v1/repos/" + repository, member.token(), Map.of("showcase", true))
                .expect(403);
        var kept = rig.send("POST /v1/keys", member.token(), new TeamApi.NewKey("kept", false, "acme/other"))
                .at("/key");
        rig.send("GET " + sample.address(repository), kept).expect(404);
        rig.send("POST /v1/runs", kept, sample.publication(Rig.newRepository())).expect(403);

        account.removeMember(repository, member.email());
        rig.send("GET " + sample.address(repository), key).expect(404);
    }

    @Test
    void theShowcaseIsOptInAndNamesNoTestOrFile() {
        var sample = Sample.in(folder, false);
        new Publish().run(new Publish.Request(null, true, repository, null), rig.cli(sample.project(), owner.token()));
        rig.send("GET /showcase/" + repository, null).expect(404);
        assertThat(rig.send("GET /showcase", null).text()).doesNotContain(repository);
        rig.send("PATCH /v1/repos/" + repository, owner.token(), Map.of("showcase", true));
        assertThat(rig.send("GET /showcase", null).text()).contains(repository);
        assertThat(rig.send("GET /showcase/" + repository, null).expect(200).text())
                .contains("Gate failed", sample.commit().substring(0, 7))
                .doesNotContain(
                        "adds up",
                        "expected 3",
                        "custom:test",
                        "check.sh",
                        sample.run().id(),
                        owner.email());
    }

    @Test
    void sizesAndTheFreePlansQuotaAreKept() {
        var sample = Sample.in(folder, true);
        var content = "x".repeat(700_000);
        var publication = sample.publication(
                repository,
                manifest -> manifest.withArrayProperty("files")
                        .insertPOJO(
                                0, new Manifest.StoredFile("a.log", "logs", content.length(), Digests.sha256(content)))
                        .insertPOJO(
                                0,
                                new Manifest.StoredFile(
                                        "b.log", "logs", content.length() + 1L, Digests.sha256(content + "y")))
                        .insertPOJO(0, new Manifest.StoredFile("huge.log", "logs", 1L << 40, Digests.sha256("z"))));
        var files = "PUT " + sample.address(repository) + "/files/";
        try (var small = new Rig(rig.variables, Map.of("CODELOOP_FREE_STORAGE_MB", "1"))) {
            small.send("POST /v1/runs", owner.token(), publication).expect(201);
            small.send(files + "huge.log", owner.token(), "z").expect(413);
            small.send(files + "a.log", owner.token(), content).expect(200);
            small.send(files + "b.log", owner.token(), "").expect(402);
            vendors.repository(repository, false, "MIT");
            small.send("POST /v1/oss?repository=" + repository, owner.token()).expect(200);
            small.send(files + "b.log", owner.token(), content + "y").expect(200);
        }
        assertThat(rig.send("GET " + files.substring(4) + "b.log", owner.token())
                        .text())
                .as("from another replica")
                .endsWith("xy");
    }
}
