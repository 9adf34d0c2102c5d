package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Speaks to {@code codeloop mcp} in this JVM, one request at a time. */
final class ToolHost implements AutoCloseable {
    private final PrintStream requests;
    private final BufferedReader answers;
    private final Thread server;

    ToolHost(TestProject project, Map<String, String> variables, String... options) throws IOException {
        var in = Pipe.open();
        var out = Pipe.open();
        requests = new PrintStream(Channels.newOutputStream(in.sink()), true, UTF_8);
        answers = new BufferedReader(Channels.newReader(out.source(), UTF_8));
        var protocol = new PrintStream(Channels.newOutputStream(out.sink()), true, UTF_8);
        var session = new ProcessContext(
                project.root(),
                Environment.of(Tools.environment()).with(variables),
                Channels.newInputStream(in.source()),
                new ProcessContext.Channel(protocol, false),
                new ProcessContext.Channel(System.err, false),
                new Cancellation());
        server = new Thread(() -> {
            try (protocol) {
                CodeLoopCommand.execute(
                        session,
                        Stream.concat(Stream.of("mcp"), Stream.of(options)).toArray(String[]::new));
            }
        });
        server.start();
        ask(
                "initialize",
                Map.of(
                        "protocolVersion",
                        "2025-11-25",
                        "capabilities",
                        Map.of(),
                        "clientInfo",
                        Map.of("name", "test", "version", "1")));
        requests.println("{\"jsonrpc\": \"2.0\", \"method\": \"notifications/initialized\"}");
    }

    /** The result of {@code tools/list}. */
    static JsonNode listing(String... options) throws IOException {
        try (var host = new ToolHost(TestProject.at(Path.of(".")), Map.of(), options)) {
            return host.ask("tools/list", Map.of());
        }
    }

    JsonNode ask(String method, Map<String, ?> params) throws IOException {
        requests.println(Json.compact(Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", params)));
        return Json.mapper().readTree(answers.readLine()).required("result");
    }

    @Override
    public void close() throws IOException {
        requests.close();
        try {
            server.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        answers.close();
    }
}
