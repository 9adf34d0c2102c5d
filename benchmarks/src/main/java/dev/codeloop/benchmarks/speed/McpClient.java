package dev.codeloop.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Texts;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The least of an MCP client, so that its own time does not show. Closing it ends the server. */
final class McpClient implements AutoCloseable {
    private static final Duration LIFETIME = Duration.ofMinutes(5);

    private final Process server;
    private final BufferedReader answers;
    private int lastId;

    McpClient(Process server) {
        this.server = server;
        this.answers = server.inputReader(UTF_8);
        // Nothing else would end a read from a server that hangs.
        CompletableFuture.delayedExecutor(LIFETIME.toSeconds(), TimeUnit.SECONDS)
                .execute(server::destroy);
    }

    /** Shakes hands, and lists the tools. */
    void open() {
        request(
                "initialize",
                Map.of(
                        "protocolVersion",
                        "2025-11-25",
                        "capabilities",
                        Map.of(),
                        "clientInfo",
                        Map.of("name", "benchmark", "version", "1")));
        send(Map.of("jsonrpc", "2.0", "method", "notifications/initialized"));
        var listed = request("tools/list", Map.of());
        WrongAnswer.unless(!listed.path("tools").isEmpty(), "no tool was listed", listed);
    }

    JsonNode call(String tool, Map<String, Object> arguments) {
        var result = request("tools/call", Map.of("name", tool, "arguments", arguments));
        WrongAnswer.unless(!result.path("isError").asBoolean(false), tool + " failed", result);
        return result;
    }

    private JsonNode request(String method, Map<String, Object> params) {
        send(Map.of("jsonrpc", "2.0", "id", ++lastId, "method", method, "params", params));
        try {
            for (var line = answers.readLine(); line != null; line = answers.readLine()) {
                var message = Json.mapper().readTree(line);
                if (message.has("method") || message.path("id").asInt(0) != lastId) continue;
                WrongAnswer.unless(message.has("result"), method + " was refused", message);
                return message.path("result");
            }
            throw new WrongAnswer("the server ended during " + method);
        } catch (IOException | JacksonException e) {
            throw new WrongAnswer("no answer to " + method + ": " + Texts.firstLine(e.toString()));
        }
    }

    private void send(Map<String, Object> message) {
        try {
            server.getOutputStream().write((Json.compact(message) + "\n").getBytes(UTF_8));
            server.getOutputStream().flush();
        } catch (IOException e) {
            throw new WrongAnswer("the server has ended");
        }
    }

    @Override
    public void close() {
        server.destroy();
        server.onExit().join();
    }
}
