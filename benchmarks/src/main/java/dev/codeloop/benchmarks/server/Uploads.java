package dev.codeloop.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.net.http.HttpRequest;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import tools.jackson.databind.node.ObjectNode;

/** Publishes copies of a run, each with a file of its own, and notes what was acknowledged. */
final class Uploads {
    private static final String FILE = "logs/benchmark.log";

    final Set<Integer> verdicts = ConcurrentHashMap.newKeySet();
    final Set<Integer> files = ConcurrentHashMap.newKeySet();
    final AtomicInteger unanswered = new AtomicInteger();

    private final StoredRun run;
    private final GateResult gate;
    private final String repository;
    private final String token;

    Uploads(StoredRun run, String repository, String token) {
        this.run = run;
        this.gate = GateResult.latestOf(run)
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "the latest run has no gate result",
                        "run `codeloop verify --gate` on a clean commit"));
        this.repository = repository;
        this.token = token;
    }

    private static String idOf(int number) {
        return "run_" + (number + 1) + "_aaaaaa";
    }

    private static String contentOf(int number) {
        return ("line of upload " + number + "\n").repeat(3000);
    }

    private String address(int number) {
        return "/v1/runs/" + repository + "/" + idOf(number);
    }

    /** What gets no answer is not sent again, so that only the acknowledgement can have kept an upload. */
    void send(int number, Replica replica) {
        var judged = Json.mapper()
                .<ObjectNode>valueToTree(gate)
                .put("run_id", idOf(number))
                .toString();
        var content = contentOf(number);
        var manifest = Json.mapper().<ObjectNode>valueToTree(run.manifest()).put("run_id", idOf(number));
        manifest.putArray("files")
                .addPOJO(new Manifest.StoredFile(FILE, "logs", content.length(), Digests.sha256(content)))
                .addPOJO(new Manifest.StoredFile(
                        "gates/001.json", GateResult.KIND, judged.getBytes(UTF_8).length, Digests.sha256(judged)));
        try {
            require(replica.send(
                    Endpoint.Request.of(
                            "POST",
                            "/v1/runs",
                            new TeamApi.Publication(
                                    repository, Json.compact(manifest), judged, null, "main", "main", null)),
                    token));
            verdicts.add(number);
            require(replica.send(
                    new Endpoint.Request(
                            "PUT",
                            address(number) + "/files/" + FILE,
                            HttpRequest.BodyPublishers.ofString(content),
                            Map.of(),
                            false),
                    token));
            files.add(number);
        } catch (Problem noAnswer) {
            unanswered.incrementAndGet();
        }
    }

    private static void require(Endpoint.Reply reply) {
        if (!reply.succeeded()) throw new IllegalStateException("a living replica refused an upload: " + reply.text());
    }

    long lost(Replica survivor) {
        Function<String, Endpoint.Reply> get = path -> survivor.send(Endpoint.Request.of("GET", path, null), token);
        return verdicts.stream()
                        .filter(number -> !get.apply(address(number)).succeeded())
                        .count()
                + files.stream()
                        .filter(number -> !get.apply(address(number) + "/files/" + FILE)
                                .text()
                                .equals(contentOf(number)))
                        .count();
    }
}
