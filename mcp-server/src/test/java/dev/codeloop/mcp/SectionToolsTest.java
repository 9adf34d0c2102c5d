package dev.codeloop.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.mcp.Host.Generation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.testing.SectionedProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class SectionToolsTest {
    @TempDir
    Path directory;

    @Test
    void anAgentCompletesASection() throws IOException {
        var project = SectionedProject.in(directory);
        try (var host = Host.connected(
                Generation.HANDSHAKE, Host.settings(project.files().root()))) {
            var acceptance = host.json("section_status", Map.of())
                    .at("/sections/0/acceptance")
                    .asString();
            project.build("cart");
            host.json("verify", Map.of());
            host.json("gate_check", Map.of("acceptance_path", acceptance));

            assertThat(host.json("integration_check", Map.of()).get("passed").asBoolean())
                    .isTrue();
            assertThat(host.json("replan", Map.of()).get("next_section").asString())
                    .isEqualTo("checkout");
            assertThat(Host.textOf(host.call("release_readiness", Map.of()))).contains("NOT READY", "1 of 3 sections");
            assertThat(host.json("list_prompts", Map.of()).get("prompts")).hasSize(5);
            assertThat(host.json("get_prompt", Map.of("name", "implement"))
                            .get("text")
                            .asString())
                    .contains("section: checkout");
        }
    }

    @Test
    void aCheckThatOutlastsTheCallIsPickedUpByTheNext() throws IOException {
        var project = SectionedProject.in(directory);
        var files = project.files();
        project.build("cart");
        try (var host = Host.connected(Generation.STATELESS, Host.settings(files.root()))) {
            host.json("verify", Map.of());
            host.json("gate_check", Map.of("acceptance_path", SectionedProject.acceptance("cart")));
        }
        files.replace("check.sh", "count=0", "count=0; until [ -f artifacts/runs/go ]; do sleep 0.05; done");
        var hurried =
                new ServerSettings(ToolSet.ALL, files.root(), null, Environment.of(Tools.environment()), Duration.ZERO);
        try (var host = Host.connected(Generation.STATELESS, hurried)) {
            var first = host.json("integration_check", Map.of());
            assertThat(first.get("status").asString()).isEqualTo("running");
            assertThat(first.get("passed").asBoolean()).isFalse();
            files.write("artifacts/runs/go", "");
            Host.await(() -> host.call("integration_check", Map.of())
                    .at("/structuredContent/passed")
                    .asBoolean(false));
            assertThat(host.json("run_history", Map.of()).get("runs_total").asInt())
                    .isEqualTo(2);
        }
    }

    @Test
    void aLongPlanFitsAndSaysWhatIsLeftOut() throws IOException {
        var files = SectionedProject.in(directory).files();
        var master = new StringBuilder();
        for (int number = 0; number < 120; number++) {
            files.write("docs/specs/part" + number + ".md", "- [ ] Works (test: `a`)");
            master.append("- part%d: %s; spec: part%d.md\n".formatted(number, "語".repeat(40), number));
        }
        files.write(SectionedProject.MASTER, master.toString());
        // The host holds every answer to the limit.
        try (var host = Host.connected(Generation.STATELESS, Host.settings(files.root()))) {
            var status = host.call("section_status", Map.of());
            int shown = Host.jsonOf(status).get("sections").size();
            assertThat(shown).isPositive();
            assertThat(Host.textOf(status)).contains("and " + (120 - shown) + " more sections");
            assertThat(host.json("release_readiness", Map.of())
                            .get("blockers_total")
                            .asInt())
                    .isEqualTo(121);
            assertThat(host.json("replan", Map.of()).get("order_total").asInt()).isEqualTo(120);
            assertThat(host.json("get_prompt", Map.of("name", "release"))
                            .get("omitted_lines")
                            .asInt())
                    .isPositive();
        }
    }

    @ParameterizedTest
    @EnumSource
    void servesThePromptsAsPromptsOfTheProtocol(Generation generation) throws IOException {
        try (var host = new Host(
                generation, Host.settings(SectionedProject.in(directory).files().root()))) {
            var greeting = generation == Generation.HANDSHAKE
                    ? host.initialize("2025-11-25", Map.of())
                    : host.ask("server/discover", Map.of()).get("result");
            assertThat(greeting.at("/capabilities/prompts").isObject()).isTrue();
            assertThat(host.ask("prompts/list", Map.of()).at("/result/prompts").values())
                    .map(prompt -> prompt.get("name").asString() + " "
                            + prompt.at("/arguments/0/name").asString(""))
                    .containsExactlyInAnyOrder("plan ", "implement section", "repair ", "review section", "release ");

            var message = get(host, "implement", Map.of("section", "search")).at("/result/messages/0");
            assertThat(message.get("role").asString()).isEqualTo("user");
            assertThat(message.at("/content/text").asString()).contains("spec: docs/specs/search.md");
            assertThat(host.ask("prompts/get", Map.of("name", "plan")).at("/result/messages"))
                    .hasSize(1);

            assertRefused(get(host, "plna", Map.of()), "did you mean 'plan'");
            assertRefused(get(host, "implement", Map.of("section", "serch")), "did you mean 'search'");
            assertRefused(get(host, "implement", Map.of("section", 3)), "'section', a string");
        }
    }

    @ParameterizedTest
    @CsvSource({"ALL,20700", "CORE,4999"})
    void theListOfToolsStaysWithinItsBudget(ToolSet set, int bytes) throws IOException {
        var settings = new ServerSettings(set, directory, null, Environment.system(), Duration.ZERO);
        try (var host = Host.connected(Generation.STATELESS, settings)) {
            var answer = host.ask("tools/list", Map.of());
            assertThat(answer.at("/result/tools")).isNotEmpty();
            assertThat(answer.toString().getBytes(UTF_8)).hasSizeLessThanOrEqualTo(bytes);
        }
    }

    private static JsonNode get(Host host, String name, Map<String, ?> arguments) {
        return host.ask("prompts/get", Map.of("name", name, "arguments", arguments));
    }

    private static void assertRefused(JsonNode response, String reason) {
        assertThat(response.at("/error/code").asInt()).isEqualTo(-32602);
        assertThat(response.at("/error/message").asString()).contains(reason);
    }
}
