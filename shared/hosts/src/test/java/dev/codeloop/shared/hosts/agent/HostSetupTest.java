package dev.codeloop.shared.hosts.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.dataformat.toml.TomlMapper;

class HostSetupTest {
    private static final List<AgentHost> ALL = List.of(AgentHost.values());
    private static final Launcher ON_PATH = new Launcher("codeloop", true);
    private static final String SETTINGS = ".gemini/settings.json";

    @TempDir
    Path directory;

    private TestProject files;
    private Project project;

    @BeforeEach
    void create() {
        files = TestProject.at(directory.resolve("project"));
        project = Project.at(files.root());
    }

    private Map<String, String> everything() throws IOException {
        var found = new TreeMap<String, String>();
        try (var paths = Files.walk(directory)) {
            for (var path : paths.toList())
                found.put(
                        directory.relativize(path).toString(),
                        Files.isRegularFile(path) ? Files.readString(path, ISO_8859_1) : "");
        }
        return found;
    }

    private List<HostCheck> checks(boolean onPath) {
        var bin = TestProject.at(directory.resolve("bin"))
                .write("codeloop.cmd", "")
                .script("codeloop", "");
        return HostCheck.all(
                project, Environment.of(onPath ? Map.of("PATH", bin.root().toString()) : Map.of()));
    }

    /** Adds, adds again, and removes. */
    private void assertRoundTrip() throws IOException {
        checks(true);
        var before = everything();
        HostSetup.adding(project, ALL, ON_PATH).apply();
        assertThat(checks(true)).hasSize(5).allMatch(check -> check.state() == HostCheck.State.WIRED);
        assertThat(HostSetup.adding(project, ALL, ON_PATH).edits())
                .allMatch(edit -> edit.change() == FileEdit.Change.UNCHANGED);
        HostSetup.removing(project, ALL).apply();
        assertThat(everything()).isEqualTo(before);
    }

    @Test
    void aBareProjectIsLeftBare() throws IOException {
        assertRoundTrip();
    }

    static Stream<Arguments> usersFiles() {
        var json = Stream.of(
                "",
                "{}",
                "{ }\n",
                "// nothing yet",
                "{\n  // nothing yet\n}",
                "{\"a\":1}",
                "{\"a\": \"é\\\"}\", }",
                "{\"hooks\": {\"AfterAgent\": [ ]}, \"mcpServers\": {}}",
                "{\n\t\"z\": [1, 2.50], // why, and \"how\"\n\t\"a\": null /* , */\n}\n",
                "{\n    \"a\": true,\n    // last\n}\n",
                "{\n  \"hooks\": {\n    \"AfterAgent\": [\n      {\"hooks\": [{\"command\": \"make hook stop\"}]} // ours\n    ]\n  }\n}");
        var toml =
                Stream.of("", "a = 1", "# é\n[mcp_servers.other]\ncommand = 'x'  # why\n\n# the end\n", "a = 1\n\n\n");
        var markdown = Stream.of("", "\n", "# Café", "# Café\n\ntext\n", "text\n\n");
        return Stream.of(
                        json.map(text -> Arguments.of(SETTINGS, text)),
                        toml.map(text -> Arguments.of(".codex/config.toml", text)),
                        markdown.map(text -> Arguments.of("AGENTS.md", text)),
                        Stream.of(Arguments.of(".cursor/hooks.json", "{\"version\": 1, \"hooks\": {}}")))
                .flatMap(cases -> cases);
    }

    @ParameterizedTest
    @MethodSource("usersFiles")
    void removalGivesEveryByteBack(String path, String text) throws IOException {
        var windows = "\uFEFF" + text.replace("\n", "\r\n");
        for (var bytes : List.of(
                text.getBytes(UTF_8),
                text.getBytes(ISO_8859_1),
                windows.getBytes(UTF_8),
                windows.getBytes(StandardCharsets.UTF_16LE))) {
            files.write(path, bytes);
            assertRoundTrip();
        }
    }

    @Test
    void anEntryIsWrittenInTheFilesOwnMannerAndLaterEditsOutliveIt() {
        files.write(".mcp.json", "\uFEFF{\r\n\t\"mcpServers\": {\r\n\t\t\"db\": {} // ours\r\n\t}\r\n}");
        HostSetup.adding(project, ALL, ON_PATH).apply();
        assertThat(files.read(".mcp.json"))
                .isEqualTo("\uFEFF" + """
                {
                >"mcpServers": {
                >>"db": {}, // ours
                >>"codeloop": {
                >>>"type": "stdio",
                >>>"command": "codeloop",
                >>>"args": [
                >>>>"mcp"
                >>>]
                >>}
                >}
                }""".replace(">", "\t").replace("\n", "\r\n"));

        files.replace(".claude/settings.json", "600\n          }", "600\n          }, {\"command\": \"mine\"}");
        files.write(
                ".codex/config.toml",
                files.read(".codex/config.toml") + "[mcp_servers.codeloop.env]\nA = '1'\n\n# mine\n[b]\n");
        files.write("GEMINI.md", files.read("GEMINI.md") + "mine\n");
        HostSetup.removing(project, ALL).apply();
        assertThat(Json.mapper().readTree(files.read(".claude/settings.json")).toString())
                .isEqualTo("{\"hooks\":{\"Stop\":[{\"hooks\":[{\"command\":\"mine\"}]}]}}");
        assertThat(files.read(".codex/config.toml").strip()).isEqualTo("# mine\n[b]");
        assertThat(files.read("GEMINI.md")).isEqualTo("mine\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .gemini/settings.json | {~"a": 1~"b": 2}          | .gemini/settings.json:3:1: not valid JSON
            .gemini/settings.json | {"a": 1,~"a": 2}          | .gemini/settings.json:2:
            .gemini/settings.json | {}~{}                     | .gemini/settings.json:2:1: more follows
            .gemini/settings.json | []                        | .gemini/settings.json:1:1: the top level must be an object
            .gemini/settings.json | {~"hooks": []}            | .gemini/settings.json:2:10: 'hooks' must be an object
            .cursor/hooks.json    | {"hooks": {"stop": {}}}   | .cursor/hooks.json:1:20: 'stop' must be a list
            .codex/config.toml    | a = 1~b = = 2             | .codex/config.toml:2:
            .codex/config.toml    | mcp_servers = {a = {}}    | .codex/config.toml: mcp_servers is written in a form
            GEMINI.md             | a~<!-- codeloop:begin --> | GEMINI.md:2: there must be one
            .github               | a file                    | .github/mcp.json: .github is not a folder
            """)
    void aBrokenFileIsNamedWithItsPlaceAndNothingChanges(String path, String text, String message) throws IOException {
        files.write(path, text.replace('~', '\n'));
        var before = everything();
        assertThatThrownBy(() -> HostSetup.adding(project, ALL, ON_PATH).apply())
                .isInstanceOf(Problem.class)
                .hasMessageStartingWith(message);
        assertThat(everything()).isEqualTo(before);
    }

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @CsvSource({".claude,outside", "GEMINI.md,outside/notes.md", "GEMINI.md,outside/absent.md", ".codeloop,outside"})
    void noLinkIsFollowedOutOfTheProject(String link, String target) throws IOException {
        TestProject.at(directory.resolve("outside")).write("notes.md", "mine");
        files.link(link, directory.resolve(target)).write(".mcp.json", "{}");
        var before = everything();
        assertThatThrownBy(() -> HostSetup.adding(project, ALL, ON_PATH).apply())
                .hasMessageStartingWith(link + " is a link");
        assertThat(everything()).isEqualTo(before);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aRuleThatHostsShareIsWrittenOnceAndStaysForTheLastOfThem() {
        files.write("AGENTS.md", "mine\n").link("CLAUDE.md", Path.of("AGENTS.md"));
        HostSetup.adding(project, ALL, ON_PATH).apply();
        HostSetup.removing(project, List.of(AgentHost.CLAUDE, AgentHost.CODEX)).apply();
        assertThat(files.read("CLAUDE.md")).containsOnlyOnce("codeloop:begin").doesNotContain("@AGENTS.md");
        HostSetup.removing(project, List.of(AgentHost.COPILOT)).apply();
        assertThat(files.read("CLAUDE.md")).isEqualTo("mine\n");
    }

    @Test
    void codexPassesOnTheVariablesThatOurHintsAskFor() {
        HostSetup.adding(project, List.of(AgentHost.CODEX), ON_PATH).apply();
        var passed = new TomlMapper()
                .readTree(files.read(".codex/config.toml"))
                .at("/mcp_servers/codeloop/env_vars")
                .valueStream()
                .map(name -> name.asString());
        assertThat(passed)
                .contains("JAVA_HOME", "ANDROID_HOME", "ANDROID_SERIAL", "CODELOOP_BROWSER", "CODELOOP_STATE_DIR");
    }

    @Test
    void hostsAreDetectedByTheirFilesAndInitAddsNoneByItself() {
        files.write("AGENTS.md", "mine\n");
        assertThat(AgentHost.withFilesIn(project)).containsExactly(AgentHost.CODEX);
        files.write(".claude/x", "").write(".github/copilot-instructions.md", "");
        HostSetup.adding(project, AgentHost.withFilesIn(project), ON_PATH).apply();
        assertThat(AgentHost.withFilesIn(project)).containsExactly(AgentHost.CLAUDE, AgentHost.COPILOT);
        assertThat(files.read("CLAUDE.md")).contains("\n@AGENTS.md\n");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aMachinesOwnPathWorksAndGivesWayToTheNameLater() {
        var checkout = TestProject.at(directory.resolve("it's mine")).script("codeloop", "echo \"$@\"");
        var launcher = new Launcher(
                Launcher.scriptFor(checkout.root().resolve(".dist/build-1/lib/shared.jar"))
                        .orElseThrow()
                        .toString(),
                false);
        HostSetup.adding(project, ALL, launcher).apply();
        var command = Json.mapper()
                .readTree(files.read(".cursor/hooks.json"))
                .at("/hooks/stop/0/command")
                .asString();
        assertThat(files.run("sh", "-c", command)).isEqualTo("hook stop --host cursor");
        assertThat(checks(false)).allMatch(check -> check.state() == HostCheck.State.WIRED);

        files.replace(".mcp.json", "\"mcp\"", "\"mcp\", \"--tools\", \"core\"");
        HostSetup.adding(project, ALL, ON_PATH)
                .edits()
                .forEach(edit -> assertThat(edit.change() == FileEdit.Change.UNCHANGED)
                        .isEqualTo(edit.parts().contains("rule")));
        HostSetup.adding(project, ALL, ON_PATH).apply();
        assertThat(files.run("grep", "-rh", "", ".")).doesNotContain("mine").contains("--tools");
        assertThat(checks(false))
                .allMatch(check -> check.state() == HostCheck.State.BROKEN
                        && check.faults().get(0).endsWith("not on PATH"));
    }

    @Test
    void doctorNamesWhatTheWiringLacks() {
        HostSetup.adding(project, List.of(AgentHost.CLAUDE, AgentHost.CURSOR, AgentHost.CODEX), ON_PATH)
                .apply();
        files.write(".claude/settings.local.json", "{\"disableAllHooks\": true}")
                .replace(".cursor/hooks.json", "hook stop", "other")
                .write(".codex/hooks.json", "{")
                .write("GEMINI.md", "");
        assertThat(checks(true))
                .extracting(
                        check -> check.state() + " " + check.faults().toString().replaceFirst(": .*", "]"))
                .containsExactly(
                        "INCOMPLETE [.claude/settings.local.json turns all hooks off]",
                        "INCOMPLETE [.cursor/hooks.json has no stop hook]",
                        "BROKEN [.codex/hooks.json:1:2]",
                        "ABSENT []");
    }
}
