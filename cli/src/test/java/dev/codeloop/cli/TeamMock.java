package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.upload.TeamApi;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import tools.jackson.databind.JsonNode;

/** Stands in for the team server, whose own module tests the client against the real one. It asks for a file outside the run, too. */
final class TeamMock implements AutoCloseable {
    final List<String> requests = new CopyOnWriteArrayList<>();
    volatile JsonNode published;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    TeamMock() throws IOException {
        server.createContext("/", exchange -> {
            var line =
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
            requests.add(line + " " + exchange.getRequestHeaders().getFirst("Authorization"));
            var body = exchange.getRequestBody().readAllBytes();
            if (line.equals("POST /v1/runs")) published = Json.mapper().readTree(body);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(Json.compact(answerTo(line)).getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    private static Object answerTo(String line) {
        return switch (line) {
            case "POST /v1/runs" ->
                new TeamApi.Receipt(
                        "acme/shop",
                        "run",
                        "https://team.example/run",
                        true,
                        false,
                        List.of("../../../check.sh", "steps.json"),
                        null);
            case "POST /v1/keys" -> new TeamApi.Key("1", "ci", "cl_live_ab", true, null, Instant.EPOCH, "cl_live_abcd");
            case "GET /v1/repos/acme/shop" ->
                new TeamApi.Repository(
                        "acme/shop",
                        "me@example.invalid",
                        List.of(),
                        "main",
                        true,
                        false,
                        null,
                        "https://team.example/r");
            default -> TeamApi.Done.OK;
        };
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
