package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.SectionedProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The command line and the MCP server offer the same operations. */
class CommandsAndToolsTest {
    /** For people and pipelines: they hold credentials, start agents or servers, or change the stored evidence. */
    private static final Pattern WITHOUT_A_TOOL = Pattern.compile(
            "mcp|hook .*|dashboard|warm-up|inspect|import|image-diff|badge|github.*|runs (lineage|validate|merge|gc)"
                    + "|loop|workflow|eval .*|publish|login|logout|keys.*|repo( .*)?");

    /** Where a tool's argument is more than its flag in snake case. */
    private static final Map<String, String> ARGUMENTS = Map.of(
            "RUN", "run_id",
            "BASE", "base_run_id",
            "RECORDING", "recording_id",
            "--app", "app_name",
            "--screen", "screen_name",
            "--video", "video_path",
            "--spec", "spec_path",
            "--acceptance", "acceptance_path",
            "--focus", "focus_files",
            "--host", "hosts");

    /** What an agent may not do, what only a shell needs, and the flags that spell one of {@code interact}'s actions. */
    private static final Pattern ONLY_A_FLAG = Pattern.compile(
            "gate-check --(waive|reason)|init --remove|usage ACTION|verify --shard|report --out|.* --(jsonl|session)"
                    + "|interact (ACTION|VALUE|--(field|label|name|role|secret-env|selector|text|quit))");

    @TempDir
    Path folder;

    @Test
    void everyToolHasItsCommandAndEveryOtherCommandAReason() throws IOException {
        var tools = ToolHost.listing().path("tools").valueStream().map(Commands::shortName);

        assertThat(tools).containsExactlyInAnyOrderElementsOf(Commands.OF_TOOL.keySet());
        assertThat(Commands.all().keySet().stream()
                        .filter(WITHOUT_A_TOOL.asMatchPredicate().negate()))
                .containsExactlyInAnyOrderElementsOf(
                        Commands.OF_TOOL.keySet().stream().map(Commands::of).toList());
    }

    @Test
    void aToolTakesWhatItsCommandTakes() throws IOException {
        var commands = Commands.all();
        for (var tool : ToolHost.listing().path("tools")) {
            var name = Commands.of(Commands.shortName(tool));
            var arguments = Stream.concat(
                            Commands.ownOptions(commands.get(name)).stream().map(option -> option.longestName()),
                            commands.get(name).positionalParameters().stream().map(parameter -> parameter.paramLabel()))
                    .filter(word -> !ONLY_A_FLAG.matcher(name + " " + word).matches())
                    .map(word -> ARGUMENTS.getOrDefault(
                            word, word.replace("--", "").replace('-', '_').toLowerCase(Locale.ROOT)));
            var onlyOverMcp =
                    name.equals("verify") ? List.of("project_dir", "run_id", "wait_seconds") : List.of("project_dir");

            assertThat(tool.at("/inputSchema/properties").propertyNames())
                    .as(name)
                    .containsExactlyInAnyOrderElementsOf(
                            Stream.concat(arguments, onlyOverMcp.stream()).toList());
        }
    }

    @Test
    void everyCommandTakesTheProjectAndJson() {
        assertThat(Commands.all())
                .allSatisfy((name, command) ->
                        assertThat(command.optionsMap()).as(name).containsKeys("--project", "--json"));
    }

    @Test
    void theListOfToolsCostsAnAgentLittle() throws IOException {
        assertThat(Json.compact(ToolHost.listing()).getBytes(UTF_8)).hasSizeLessThanOrEqualTo(21_000);
        assertThat(Json.compact(ToolHost.listing("--tools", "core")).getBytes(UTF_8))
                .hasSizeLessThanOrEqualTo(5_000);
    }

    /** The project has no app, so the tools that need one are held to the same refusal. */
    @Test
    @NeedsToolchain
    void aToolAnswersAsItsCommandDoes() throws IOException {
        Tools.require("ffmpeg");
        var shop = SectionedProject.in(folder.resolve("shop"));
        shop.files().commit();
        Terminal.run(shop.files(), "verify");
        shop.damage("cart");
        var variables = Map.of("CODELOOP_STATE_DIR", folder.resolve("state").toString());
        var arguments = Map.<String, Map<String, ?>>of(
                "interact",
                Map.of("actions", List.of(Map.of("action", "navigate", "value", "/"))),
                "get_prompt",
                Map.of("name", "repair"),
                "record_interaction",
                Map.of("name", "pay"),
                "generate_dev_report",
                Map.of("format", "junit"),
                "init_project",
                Map.of("dry_run", true, "hosts", List.of("claude")));
        var words = Map.of(
                "interact",
                " navigate /",
                "get_prompt",
                " repair",
                "record_interaction",
                " pay",
                "generate_dev_report",
                " --format junit",
                "init_project",
                " --dry-run --host claude");

        try (var host = new ToolHost(shop.files(), variables)) {
            Terminal.run(shop.files(), "verify", "--gate");
            for (var tool : new TreeSet<>(Commands.OF_TOOL.keySet())) {
                var answer = host.ask(
                        "tools/call",
                        Map.of("name", "codeloop_" + tool, "arguments", arguments.getOrDefault(tool, Map.of())));
                var line = Commands.OF_TOOL.get(tool) + words.getOrDefault(tool, "") + " --json";

                assertThat(stable(answer.required("structuredContent")))
                        .as(tool)
                        .isEqualTo(stable(Terminal.run(shop.files(), false, variables, line.split(" "))
                                .json()));
            }
        } finally {
            Terminal.run(shop.files(), false, variables, "interact", "--quit");
        }
    }

    private static String stable(JsonNode answer) {
        return answer.toString()
                .replaceAll("run_\\d+_\\w{6}|rec_\\d+", "ID")
                .replaceAll("(\"duration_ms\"):\\d+", "$1");
    }
}
