package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.base.option.CliOnly;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.McpOnly;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import tools.jackson.databind.JsonNode;

/** A request record is the one declaration of an operation's options, for both the CLI and the MCP server. */
class RequestOptionsTest {
    record Request(
            @Doc("The run.") @Positional(label = "RUN") @Nullable
            String runId,

            @Doc("Skip the slow ones.") boolean skipSlow,

            @Doc("At most this many.") @Range(min = 1, max = 9) @Nullable
            Integer limit,

            @Doc("Only these.") @Flag(name = "--only", commaSeparated = true) @Nullable
            List<String> steps,

            @Doc("Whether to retry.") @Nullable Boolean retry,

            @CliOnly @Flag(defaultValue = "strict", help = "How demanding.")
            Preset preset,

            @Doc("How long to wait.") @McpOnly @Nullable Integer waitSeconds) {}

    @TempDir
    Path folder;

    private static Request parse(String... words) {
        var command = CliCommand.command("toy", "A toy.")
                .takes(Request.class)
                .runs(parsed -> ExitCode.OK)
                .toPicocli(List.of())
                .setCaseInsensitiveEnumValuesAllowed(true);
        var silent = new ProcessContext.Channel(new PrintStream(OutputStream.nullOutputStream()), false);
        var process = new ProcessContext(
                Path.of(""),
                Environment.of(Map.of()),
                InputStream.nullInputStream(),
                silent,
                silent,
                new Cancellation());
        return new ParsedCommand(optionsOf(command.getCommandSpec()), command.parseArgs(words), process)
                .options(Request.class);
    }

    private static CommandOptions optionsOf(CommandSpec command) {
        return ((Subcommand) command.userObject()).options();
    }

    @Test
    void oneComponentGivesAFlagAndAnArgument() {
        assertThat(parse(
                        "r1",
                        "--skip-slow",
                        "--limit",
                        "3",
                        "--only",
                        "a,b",
                        "--only",
                        "c",
                        "--no-retry",
                        "--preset",
                        "lenient"))
                .isEqualTo(new Request("r1", true, 3, List.of("a", "b", "c"), false, Preset.LENIENT, null));
        assertThat(parse()).isEqualTo(new Request(null, false, null, List.of(), null, Preset.STRICT, null));
        assertThat(Schemas.ofInput(Request.class).path("properties").propertyNames())
                .containsExactly("run_id", "skip_slow", "limit", "steps", "retry", "wait_seconds");
    }

    @Test
    void aFlagIsHeldToItsRange() {
        assertThatThrownBy(() -> parse("--limit", "10"))
                .hasMessageContaining("'limit' must be a whole number from 1 to 9, not 10");
    }

    @Test
    void aComponentIsInBothAdaptersUnlessItIsMarked() throws IOException {
        var commands = Commands.all();
        for (var tool : ToolHost.listing().path("tools")) {
            var command = commands.get(Commands.of(Commands.shortName(tool)));
            var components = optionsOf(command).records().stream()
                    .filter(type -> type.getName().startsWith("dev.codeloop.shared."))
                    .flatMap(type -> Stream.of(type.getRecordComponents()))
                    .toList();
            var arguments = components.stream()
                    .filter(component -> !component.isAnnotationPresent(CliOnly.class))
                    .map(component -> words(component, "_"));
            assertThat(tool.at("/inputSchema/properties").propertyNames())
                    .as(command.qualifiedName())
                    .containsExactlyInAnyOrderElementsOf(
                            Stream.concat(arguments, Stream.of("project_dir")).toList());
            var typed = Stream.concat(
                            command.optionsMap().keySet().stream(),
                            command.positionalParameters().stream().map(ArgSpec::paramLabel))
                    .toList();
            for (var component : components) {
                if (!component.isAnnotationPresent(McpOnly.class))
                    assertThat(typed).as(command.qualifiedName()).contains(spelling(component));
            }
        }
    }

    private static String spelling(RecordComponent component) {
        var positional = component.getAnnotation(Positional.class);
        if (positional != null) return positional.label();
        var flag = component.getAnnotation(Flag.class);
        return flag == null || flag.name().isEmpty() ? "--" + words(component, "-") : flag.name();
    }

    private static String words(RecordComponent component, String separator) {
        return component.getName().replaceAll("([A-Z])", separator + "$1").toLowerCase(Locale.ROOT);
    }

    @Test
    void aToolRefusesWhatOnlyAPersonMaySet() throws IOException {
        var project = TestProject.at(folder).write("README.md", "a project");
        var calls = Map.<String, Map<String, ?>>of(
                "init_project",
                Map.of("remove", true),
                "verify",
                Map.of("shard", "1/2"),
                "generate_dev_report",
                Map.of("out", "a.md"),
                "gate_check",
                Map.of("reason", "fine"));
        try (var host = new ToolHost(project, Map.of())) {
            for (var call : calls.entrySet()) {
                var answer = host.ask(
                        "tools/call", Map.of("name", "codeloop_" + call.getKey(), "arguments", call.getValue()));
                assertThat(answer.at("/structuredContent/error/message").asString())
                        .contains("has no argument");
            }
        }
    }

    @Test
    void anAgentIsToldOfNoFlag() throws IOException {
        assertThat(ToolHost.listing().findValues("description").stream().map(JsonNode::toString))
                .isNotEmpty()
                .noneMatch(text -> text.matches(".*--[a-z].*"));
    }

    @Test
    void everyOptionHasHelpThatNamesNoArgumentOfATool() throws IOException {
        var arguments = ToolHost.listing()
                .path("tools")
                .valueStream()
                .flatMap(tool -> tool.at("/inputSchema/properties").propertyNames().stream())
                .filter(name -> name.contains("_"))
                .distinct()
                .toList();
        // After a dot it is a key of the configuration, as in design_compare.figma_file.
        var named = Pattern.compile("(?<![.\\w])(" + String.join("|", arguments) + ")\\b");
        Commands.all()
                .forEach((name, command) -> assertThat(command.args())
                        .as(name)
                        .filteredOn(option -> !option.hidden())
                        .allSatisfy(option -> assertThat(String.join(" ", option.description()))
                                .isNotBlank()
                                .doesNotContainPattern(named)));
    }
}
