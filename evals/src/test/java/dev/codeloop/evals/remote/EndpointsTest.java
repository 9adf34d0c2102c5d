package dev.codeloop.evals.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.sun.net.httpserver.HttpServer;
import dev.codeloop.evals.Bench;
import dev.codeloop.evals.judge.ChatJudge;
import dev.codeloop.evals.judge.Opinion;
import dev.codeloop.evals.judge.Question;
import dev.codeloop.evals.suite.Judge;
import dev.codeloop.evals.trace.Export;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The shipped judge and the export of traces, against a mock that follows the two APIs' documents. */
class EndpointsTest {
    private record Received(String path, String authorization, JsonNode body) {}

    private record Reply(int status, String body) {}

    private static final String QUESTION = Json.compact(new Question(
            Judge.Mode.ABSOLUTE,
            "Go.",
            "style",
            "Is it tidy?",
            List.of(new Question.Candidate("A", "done", "+x", false))));

    @TempDir
    Path folder;

    private final List<Received> received = new CopyOnWriteArrayList<>();
    private final List<Reply> replies = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private String url;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            received.add(new Received(
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    Json.mapper().readTree(exchange.getRequestBody())));
            var reply = replies.size() > 1 ? replies.remove(0) : replies.get(0);
            exchange.getResponseHeaders().add("Retry-After", "0");
            exchange.getResponseHeaders().add("Location", url + "/elsewhere");
            exchange.sendResponseHeaders(reply.status, 0);
            exchange.getResponseBody().write(reply.body.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private static Reply completion(String content) {
        return new Reply(
                200,
                Json.compact(Map.of(
                        "model",
                        "small-1",
                        "choices",
                        List.of(Map.of("message", Map.of("role", "assistant", "content", content))))));
    }

    private Opinion ask() {
        return ChatJudge.ask(
                QUESTION,
                url + "/v1/",
                "small",
                null,
                Environment.of(Map.of("OPENAI_API_KEY", "key-123456")),
                new Cancellation());
    }

    @Test
    void theJudgeWaitsOutAThrottleAndFindsTheAnswerInProse() {
        replies.addAll(List.of(
                new Reply(429, "{}"),
                completion("The {x} is fine.\n```json\n{\"reason\": \"tidy\", \"score\": 0.8}\n```")));
        assertThat(ask()).isEqualTo(new Opinion(0.8, null, "tidy", "small-1"));
        assertThat(received)
                .extracting(Received::path, Received::authorization)
                .containsOnly(tuple("/v1/chat/completions", "Bearer key-123456"));
        assertThat(received.get(1).body.path("model").asString()).isEqualTo("small");
        assertThat(received.get(1).body.at("/messages/1/content").asString()).contains("Is it tidy?", "+x");
    }

    @Test
    void aRefusalOrNonsenseIsNoScore() {
        replies.addAll(List.of(
                new Reply(401, "{\"error\": {\"message\": \"bad key key-123456\"}}"),
                completion("Ten out of ten!"),
                new Reply(307, "")));
        assertThatThrownBy(this::ask).hasMessageContaining("401: bad key [redacted]");
        assertThatThrownBy(this::ask).hasMessageContaining("no answer");
        assertThatThrownBy(this::ask).hasMessageContaining("307");
        assertThat(received).hasSize(3);
    }

    @Test
    void withNoAddressNothingIsSent() {
        assertThatThrownBy(() ->
                        ChatJudge.ask(QUESTION, null, "small", null, Environment.of(Map.of()), new Cancellation()))
                .hasMessageContaining("no address");
    }

    @Test
    void anAttemptIsOneTraceWithTheSameIdsEachTime() {
        var bench = Bench.in(folder)
                .suite(
                        "profiles: { old: { recorded: old.jsonl } }\nscenarios: [{ id: one, prompt: Go., expect: [{ tools: [Edit] }] }]");
        bench.files()
                .write(
                        "old.jsonl",
                        "{\"type\": \"tool_call\", \"name\": \"Read\"}\n{\"type\": \"usage\", \"input_tokens\": 7, \"output_tokens\": 1}");
        bench.run();
        replies.addAll(List.of(
                new Reply(200, "{}"),
                new Reply(200, ""),
                new Reply(200, "{\"partialSuccess\": {\"rejectedSpans\": \"2\", \"errorMessage\": \"full\"}}")));
        var call = Bench.callIn(bench.files())
                .withEnvironment(Environment.of(Map.of(
                        "OTEL_EXPORTER_OTLP_ENDPOINT",
                        url + "/api/public/otel",
                        "OTEL_EXPORTER_OTLP_HEADERS",
                        "Authorization=Basic%20a+b==,x-other=4")));
        Supplier<Export> export =
                () -> Export.send(bench.open().slots(), bench.open().judging(), null, call);

        assertThat(export.get().spans()).isEqualTo(4);
        assertThat(export.get().traces()).isEqualTo(1);
        assertThat(received.get(0))
                .isEqualTo(received.get(1))
                .extracting(Received::path, Received::authorization)
                .containsExactly("/api/public/otel/v1/traces", "Basic a+b==");
        var spans = received.get(0).body.at("/resourceSpans/0/scopeSpans/0/spans");
        assertThat(spans.findValuesAsString("name"))
                .containsExactly("one / old #1", "invoke_agent old", "execute_tool Read", "check tools #1");
        assertThat(spans.findValuesAsString("traceId")).allMatch(id -> id.matches("[0-9a-f]{32}"));
        assertThat(spans.findValuesAsString("spanId"))
                .doesNotHaveDuplicates()
                .containsAll(spans.findValuesAsString("parentSpanId"));
        assertThat(spans.at("/0/status/code").asInt()).isEqualTo(2);
        assertThat(spans.get(1).findValuesAsString("key"))
                .contains("gen_ai.usage.input_tokens")
                .doesNotContain("gen_ai.usage.cost");
        assertThatThrownBy(export::get).hasMessageContaining("rejected 2 spans");
    }
}
