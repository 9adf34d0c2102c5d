package dev.codeloop.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.testing.Tools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A host that speaks raw JSON-RPC to a server in this JVM. Any line of output that is not protocol fails the test. */
final class Host implements AutoCloseable {
    enum Generation {
        HANDSHAKE,
        STATELESS
    }

    private static final JsonMapper JSON = JsonMapper.shared();

    final Cancellation stop = new Cancellation();
    final List<String> lines = new CopyOnWriteArrayList<>();
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final Generation generation;
    private final PrintStream toServer;
    private final CompletableFuture<Void> served;
    private int lastId;

    Host(Generation generation, ServerSettings settings) throws IOException {
        this.generation = generation;
        var input = Pipe.open();
        toServer = new PrintStream(Channels.newOutputStream(input.sink()), true, UTF_8);
        served = CompletableFuture.runAsync(
                () -> new StdioServer(settings, new PrintStream(log, true, UTF_8))
                        .serve(
                                Channels.newInputStream(input.source()),
                                new PrintStream(new Lines(), false, UTF_8),
                                stop),
                task -> new Thread(task).start());
    }

    static ServerSettings settings(Path workingDirectory) {
        return new ServerSettings(
                ToolSet.ALL,
                workingDirectory,
                null,
                Environment.of(Tools.environment()),
                ServerSettings.DEFAULT_CALL_TIMEOUT);
    }

    static Host connected(Generation generation, ServerSettings settings) throws IOException {
        var host = new Host(generation, settings);
        if (generation == Generation.HANDSHAKE) host.initialize("2025-11-25", Map.of());
        return host;
    }

    JsonNode initialize(String version, Map<String, ?> capabilities) {
        var result = ask(
                        "initialize",
                        Map.of(
                                "protocolVersion",
                                version,
                                "capabilities",
                                capabilities,
                                "clientInfo",
                                Map.of("name", "test", "version", "1")))
                .get("result");
        send(Map.of("jsonrpc", "2.0", "method", "notifications/initialized"));
        return result;
    }

    void write(String line) {
        toServer.print(line + "\n");
    }

    void send(Object message) {
        write(JSON.writeValueAsString(message));
    }

    int request(String method, Map<String, ?> params, Map<String, ?> meta) {
        var fullMeta = new HashMap<String, Object>();
        if (generation == Generation.STATELESS) {
            fullMeta.put("io.modelcontextprotocol/protocolVersion", "2026-07-28");
            fullMeta.put("io.modelcontextprotocol/clientCapabilities", Map.of());
        }
        fullMeta.putAll(meta);
        var fullParams = new HashMap<String, Object>(params);
        fullParams.put("_meta", fullMeta);
        send(Map.of("jsonrpc", "2.0", "id", ++lastId, "method", method, "params", fullParams));
        return lastId;
    }

    JsonNode ask(String method, Map<String, ?> params) {
        return response(request(method, params, Map.of()));
    }

    int begin(String tool, Map<String, ?> arguments) {
        return request("tools/call", Map.of("name", "codeloop_" + tool, "arguments", arguments), Map.of());
    }

    JsonNode call(String tool, Map<String, ?> arguments) {
        return response(begin(tool, arguments)).required("result");
    }

    /** The JSON of a call that must not be an error. */
    JsonNode json(String tool, Map<String, ?> arguments) {
        return jsonOf(call(tool, arguments));
    }

    static JsonNode jsonOf(JsonNode result) {
        assertThat(result.get("isError").asBoolean()).as(result.toString()).isFalse();
        return result.required("structuredContent");
    }

    static String textOf(JsonNode result) {
        return result.at("/content/0/text").asString();
    }

    static Predicate<JsonNode> answers(int id) {
        return message -> !message.has("method") && message.path("id").asInt(-1) == id;
    }

    JsonNode response(int id) {
        return message(answers(id));
    }

    JsonNode message(Predicate<JsonNode> wanted) {
        await(() -> messages().stream().anyMatch(wanted));
        return messages().stream().filter(wanted).findFirst().orElseThrow();
    }

    List<JsonNode> messages() {
        return lines.stream().map(JSON::readTree).toList();
    }

    static void await(BooleanSupplier condition) {
        var deadline = Instant.now().plusSeconds(90);
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).as("still waiting").isBefore(deadline);
            new Cancellation().pause(Duration.ofMillis(10));
        }
    }

    void awaitExit() {
        served.orTimeout(90, TimeUnit.SECONDS).join();
    }

    void hangUp() {
        toServer.close();
        awaitExit();
    }

    @Override
    public void close() {
        hangUp();
        assertThat(log.toString(UTF_8)).isEmpty();
        assertThat(messages())
                .allMatch(message -> message.path("jsonrpc").asString().equals("2.0"));
        // Pictures have a limit of their own.
        assertThat(lines)
                .map(line -> line.replaceAll("\"data\":\"iVBOR[^\"]*+\"", ""))
                .allMatch(line -> !line.contains("\"isError\"") || line.getBytes(UTF_8).length <= 10_000);
    }

    private final class Lines extends OutputStream {
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();

        @Override
        public void write(int value) {
            if (value != '\n') {
                line.write(value);
                return;
            }
            lines.add(line.toString(UTF_8));
            line.reset();
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int i = offset; i < offset + length; i++) write(bytes[i]);
        }
    }
}
