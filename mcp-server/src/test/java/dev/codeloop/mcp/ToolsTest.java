package dev.codeloop.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.mcp.Host.Generation;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.diagnose.Diagnose;
import dev.codeloop.testing.RepairableProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ToolsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource
    void anAgentRepairsAFaultAndPassesTheGate(Generation generation) throws IOException {
        var project = RepairableProject.in(directory, "echo \"stdin had $(wc -c | tr -d ' ') bytes\"");
        try (var host = Host.connected(generation, Host.settings(project.root()))) {
            var failed = host.call("verify", Map.of());
            var runId = Host.jsonOf(failed).get("run_id").asString();
            assertThat(Host.jsonOf(failed).get("status").asString()).isEqualTo("fail");
            assertThat(Host.textOf(failed))
                    .contains(
                            "FAIL",
                            "expected 3 but was 2",
                            runId,
                            project.root().toString());

            var diagnosis = new Diagnose()
                    .run(
                            new Diagnose.Request(null, null, null),
                            Invocation.in(project.root(), null, Environment.system()));
            assertThat(host.json("diagnose", Map.of()).toString()).isEqualTo(Json.compact(diagnosis));
            assertThat(host.json("gate_check", Map.of()).get("passed").asBoolean())
                    .isFalse();
            assertThat(host.json("read_log", Map.of()).get("text").asString()).contains("stdin had 0 bytes");
            assertThat(host.json("describe_run", Map.of()).get("run_id").asString())
                    .isEqualTo(runId);
            assertThat(host.json("recommend_tool", Map.of()).get("ready").asBoolean())
                    .isTrue();

            project.repair();
            assertThat(host.json("check_workflow", Map.of())
                            .get("changed_files")
                            .toString())
                    .contains("total.txt");
            assertThat(host.json("verify", Map.of()).at("/tests/passed").asInt())
                    .isEqualTo(1);
            assertThat(host.json("gate_check", Map.of()).get("passed").asBoolean())
                    .isTrue();
            assertThat(host.json("run_history", Map.of()).get("runs_total").asInt())
                    .isEqualTo(2);
            assertThat(host.messages()).noneMatch(message -> message.has("method"));
        }
    }

    @Test
    void aFloodOfFailuresFitsAndSaysWhatIsLeftOut() throws IOException {
        var cases = IntStream.range(0, 60)
                .mapToObj(n -> "<testcase classname='c%d' name='t%d'><failure message='%s %s'/></testcase>"
                        .formatted(n, n, "w".repeat(n + 1), "語\"\\".repeat(2000)))
                .collect(Collectors.joining("\n", "<testsuite>", "</testsuite>"));
        var project = RepairableProject.in(directory, "mkdir -p out; cat cases.txt | tee out/many.xml");
        project.files().write("cases.txt", cases);
        try (var host = Host.connected(Generation.STATELESS, Host.settings(project.root()))) {
            var verified = host.json("verify", Map.of("gate", true));
            assertThat(verified.at("/tests/failed").asInt()).isEqualTo(61);
            assertThat(verified.at("/gate/passed").asBoolean()).isFalse();

            var result = host.call("diagnose", Map.of("limit", 100));
            var diagnosis = Host.jsonOf(result);
            assertThat(diagnosis.get("issues")).isNotEmpty();
            assertThat(diagnosis.get("omitted").asInt())
                    .isPositive()
                    .isEqualTo(diagnosis.get("total").asInt()
                            - diagnosis.get("issues").size());
            assertThat(Host.textOf(result)).contains(diagnosis.get("full_list").asString());
            assertThat(host.json("read_log", Map.of()).get("text").asString()).contains("testcase");
            assertThat(host.lines).allMatch(line -> line.getBytes(UTF_8).length <= 10_000);
        }
    }

    @Test
    void aResultThatCannotShrinkLosesTextBeforeJson() {
        var text = "first " + "é".repeat(20_000) + " last";
        var kept = new ToolResult(text, Json.mapper().valueToTree(Map.of("a", "x".repeat(6000))), false).clipped();
        var dropped = new ToolResult(text, Json.mapper().valueToTree(Map.of("a", "x".repeat(11_000))), false).clipped();

        assertThat(kept.wireForm()).containsKey("structuredContent");
        assertThat(dropped.wireForm()).doesNotContainKey("structuredContent");
        assertThat(List.of(kept, dropped)).allSatisfy(answer -> {
            assertThat(answer.text()).startsWith("first").contains("…").endsWith("last");
            assertThat(Json.compact(answer.wireForm()).getBytes(UTF_8)).hasSizeLessThan(10_000);
        });
    }

    @Test
    void anAgentCanAddTheWiringButNotRemoveIt() throws IOException {
        var project = RepairableProject.in(directory, "");
        try (var host = Host.connected(Generation.HANDSHAKE, Host.settings(project.root()))) {
            assertThat(host.json("init_project", Map.of("hosts", List.of("gemini"), "dry_run", true))
                            .at("/files/0/change")
                            .asString())
                    .isEqualTo("created");
            assertThat(project.files().has(".gemini")).isFalse();
            host.json("init_project", Map.of("hosts", List.of("gemini")));
            assertThat(Host.textOf(host.call("init_project", Map.of("remove", true))))
                    .contains("no argument 'remove'");
            assertThat(project.files().read(".gemini/settings.json")).contains("hook stop --host gemini");
            assertThat(host.json("recommend_action", Map.of()).get("tool").asString())
                    .isEqualTo("codeloop_verify");
        }
    }
}
