package dev.codeloop.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.mcp.Host.Generation;
import dev.codeloop.shared.base.process.Environment;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class ProtocolTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "2024-11-05,2024-11-05",
        "2025-03-26,2025-03-26",
        "2025-06-18,2025-06-18",
        "2025-11-25,2025-11-25",
        "2031-01-01,2025-11-25"
    })
    void agreesOnARevision(String asked, String agreed) throws IOException {
        try (var host = new Host(Generation.HANDSHAKE, Host.settings(directory))) {
            var result = host.initialize(asked, Map.of());
            assertThat(result.get("protocolVersion").asString()).isEqualTo(agreed);
            assertThat(result.at("/serverInfo/name").asString()).isEqualTo("codeloop");
            assertThat(result.get("instructions").asString())
                    .contains("codeloop_gate_check")
                    .hasSizeLessThan(2000);
        }
    }

    @Test
    void servesBothGenerationsFromOneProcess() throws IOException {
        try (var host = new Host(Generation.STATELESS, Host.settings(directory))) {
            var found = host.ask("server/discover", Map.of()).get("result");
            assertThat(found.get("supportedVersions").toString()).contains("2026-07-28");
            assertThat(found.get("instructions").asString()).contains("codeloop_verify");
            var future = host.request(
                    "tools/list", Map.of(), Map.of("io.modelcontextprotocol/protocolVersion", "2031-01-01"));
            assertThat(host.response(future).at("/error/code").asInt()).isEqualTo(-32022);

            host.initialize("2025-06-18", Map.of());
            host.write("{\"jsonrpc\":\"2.0\",\"id\":99,\"method\":\"tools/list\"}");
            assertThat(host.response(99).at("/result/tools"))
                    .hasSizeGreaterThan(4)
                    .isEqualTo(host.ask("tools/list", Map.of()).at("/result/tools"));
            assertThat(host.call("run_history", Map.of()).get("resultType").asString())
                    .isEqualTo("complete");
        }
    }

    @Test
    void listsToolsThatEveryHostAcceptsInFewBytes() throws IOException {
        try (var host = Host.connected(Generation.HANDSHAKE, Host.settings(directory))) {
            var tools = host.ask("tools/list", Map.of()).at("/result/tools");
            assertThat(tools.toString()).hasSizeLessThan(700 * tools.size()).doesNotContain("$ref", "anyOf", "oneOf");
            assertThat(tools.values()).allSatisfy(tool -> {
                assertThat(tool.get("name").asString()).matches("codeloop_[a-z_]+");
                assertThat(tool.get("title").asString()).isNotBlank();
                assertThat(tool.get("description").asString()).hasSizeBetween(20, 250);
                assertThat(tool.at("/inputSchema/properties/project_dir/type").asString())
                        .isEqualTo("string");
                assertThat(tool.at("/annotations/readOnlyHint").isBoolean()).isTrue();
            });
            assertThat(tools.valueStream()
                            .filter(tool ->
                                    !tool.at("/annotations/readOnlyHint").asBoolean())
                            .map(tool -> tool.get("name").asString()))
                    .contains("codeloop_verify", "codeloop_gate_check")
                    .doesNotContain("codeloop_diagnose");
        }
    }

    @Test
    void theCoreSetHasFourTools() throws IOException {
        var core = new ServerSettings(ToolSet.CORE, directory, null, Environment.system(), Duration.ZERO);
        try (var host = Host.connected(Generation.STATELESS, core)) {
            assertThat(host.ask("tools/list", Map.of())
                            .at("/result/tools")
                            .valueStream()
                            .map(tool -> tool.get("name").asString()))
                    .containsExactly(
                            "codeloop_verify", "codeloop_diagnose", "codeloop_gate_check", "codeloop_run_history");
            assertThat(host.response(host.begin("read_log", Map.of()))
                            .at("/error/code")
                            .asInt())
                    .isEqualTo(-32602);
        }
    }

    @Test
    void answersDamagedLinesAndGoesOn() throws IOException {
        var ping = "{\"jsonrpc\":\"2.0\",\"id\":7,\"method\":\"ping\"}";
        var unparsable = List.of(
                "hello", "{\"jsonrpc\":", ping + ping, "[".repeat(5000), "{\"a\":\"" + "x".repeat(2 << 20) + "\"}");
        var invalid =
                List.of("[" + ping + "]", "[]", "42", "null", "{}", ping.replace("7", "{}"), ping.replace("7", "null"));
        try (var host = new Host(Generation.HANDSHAKE, Host.settings(directory))) {
            unparsable.forEach(host::write);
            invalid.forEach(host::write);
            host.write("");
            host.write("{\"jsonrpc\":\"2.0\",\"id\":5,\"result\":{}}");
            host.write("{\"jsonrpc\":\"2.0\",\"method\":\"notifications/cancelled\",\"params\":{}}");
            host.write("\uFEFF" + ping + "\r");

            assertThat(host.response(7).get("result").isObject()).isTrue();
            var errors = host.messages().stream()
                    .filter(message -> message.has("error"))
                    .toList();
            assertThat(errors).noneMatch(error -> error.has("id"));
            assertThat(errors.stream().map(error -> error.at("/error/code").asInt()))
                    .containsExactlyElementsOf(Stream.concat(
                                    unparsable.stream().map(line -> -32700),
                                    invalid.stream().map(line -> -32600))
                            .toList());
            assertThat(errors.get(unparsable.size()).toString()).contains("batches");
        }
    }

    @Test
    void noRequestWaitsForTheHandshake() throws IOException {
        try (var host = new Host(Generation.HANDSHAKE, Host.settings(directory))) {
            assertThat(host.ask("tools/list", Map.of()).at("/error/message").asString())
                    .contains("initialize");
            host.ask(
                    "initialize",
                    Map.of(
                            "protocolVersion",
                            "2025-11-25",
                            "capabilities",
                            Map.of(),
                            "clientInfo",
                            Map.of("name", "test", "version", "1")));
            assertThat(host.ask("tools/list", Map.of()).at("/result/tools")).isNotEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aWrongMethodToolOrParamsIsAProtocolError(Generation generation) throws IOException {
        try (var host = Host.connected(generation, Host.settings(directory))) {
            host.send(Map.of("jsonrpc", "2.0", "id", 98, "method", "tools/list", "params", List.of(1)));
            host.send(Map.of("jsonrpc", "2.0", "id", 99, "method", "ping", "params", Map.of("_meta", 3)));
            assertThat(host.response(98).at("/error/code").asInt()).isEqualTo(-32602);
            assertThat(host.response(99).at("/error/message").asString()).isEqualTo("params._meta must be an object");
            assertThat(host.ask("initialize", Map.of()).at("/error/message").asString())
                    .contains("protocolVersion");
            assertThat(host.ask("tools/cull", Map.of()).at("/error/code").asInt())
                    .isEqualTo(-32601);
            assertThat(host.ask("tools/call", Map.of()).at("/error/code").asInt())
                    .isEqualTo(-32602);
            assertThat(host.ask("tools/call", Map.of("name", "codeloop_verify", "arguments", "all"))
                            .at("/error/code")
                            .asInt())
                    .isEqualTo(-32602);
            assertThat(host.response(host.begin("verfy", Map.of()))
                            .at("/error/message")
                            .asString())
                    .contains("did you mean 'codeloop_verify'");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBadArgumentIsAResultWithAHint(Generation generation) throws IOException {
        try (var host = Host.connected(generation, Host.settings(directory))) {
            assertRefused(
                    host.call("verify", Map.of("projectDir", ".")),
                    "no argument 'projectDir'",
                    "did you mean 'project_dir'");
            assertRefused(
                    host.call("verify", Map.of("skip_tests", "yes")), "'skip_tests' must be true or false", "write");
            assertRefused(host.call("diagnose", Map.of("limit", 0)), "'limit' must be a whole number from 1", "write");
            assertRefused(host.call("diagnose", Map.of("project_dir", 3)), "'project_dir' must be a string", "write");
            assertRefused(host.call("diagnose", Map.of("project_dir", "nowhere")), "does not exist", "root");
            assertRefused(host.call("diagnose", Collections.singletonMap("run_id", null)), "no run yet", "run verify");
            assertRefused(host.call("gate_check", Map.of("preset", "lenient")), "below", "only a person");
            assertRefused(host.call("diagnose", Map.of("project_dir", "語".repeat(9000))), "語", "root");
        }
    }

    @Test
    void answersAScriptThatClosesThePipeAtOnce() throws IOException {
        try (var host = new Host(Generation.STATELESS, Host.settings(directory))) {
            int id = host.begin("run_history", Map.of());
            host.hangUp();
            assertThat(host.messages())
                    .anyMatch(Host.answers(id)
                            .and(message ->
                                    message.at("/result/structuredContent/runs").isArray()));
        }
    }

    private static void assertRefused(JsonNode result, String message, String hint) {
        assertThat(result.get("isError").asBoolean()).isTrue();
        assertThat(result.at("/structuredContent/error/message").asString()).contains(message);
        assertThat(result.at("/structuredContent/error/hint").asString()).contains(hint);
        assertThat(Host.textOf(result)).contains(message, hint);
    }
}
