package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real hosts against the built distribution, with no network, no account and a stand-in for the model. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "bubblewrap keeps the clients off the network")
class HostClientsIT {
    private static final Path BIN = Path.of("target/codeloop/bin").toAbsolutePath();
    private static final Path SESSION =
            Path.of("src/test/resources/hosts/session.mjs").toAbsolutePath();

    @TempDir
    Path directory;

    /** Each session starts CodeLoop several times. */
    @BeforeAll
    static void warmUp(@TempDir Path folder) {
        TestProject.at(folder).run("env", "-u", "JAVA_HOME", BIN + "/codeloop", "warm-up");
    }

    /** Copilot also runs Claude Code's hooks, so it is tried with both. Gemini CLI has to find CodeLoop without {@code PATH}. */
    @ParameterizedTest
    @CsvSource({
        "claude,claude,Connected,true",
        "codex,codex,enabled,true",
        "gemini,gemini,Connected,false",
        "copilot,copilot,local,true",
        "copilot,copilot claude,local,true"
    })
    void theHostListsTheServerAndSendsItsAgentBackUntilTheGatePasses(
            String host, String wired, String listedAs, boolean onPath) {
        Tools.require("node", "bwrap");
        var project = RepairableProject.in(directory, "").files().commit();
        var path = (onPath ? BIN + ":" : "") + Tools.installed("hosts/node_modules/.bin") + ":"
                + Tools.environment().get("PATH");
        var home = TestProject.at(directory.resolve("home")).root();
        var offline = List.of(
                "env",
                "-i",
                "HOME=" + home,
                "PATH=" + path,
                "bwrap",
                "--dev-bind",
                "/",
                "/",
                "--unshare-net",
                "--die-with-parent");
        Function<List<String>, String> run = words ->
                project.run(Stream.concat(offline.stream(), words.stream()).toArray(String[]::new));

        var notes = run.apply(List.of(BIN + "/codeloop", "init", "--host", wired.replace(' ', ',')));
        var seen = Json.mapper().readTree(run.apply(List.of("node", SESSION.toString(), host)));

        assertThat(notes.contains("not on PATH, so the files name " + BIN)).isNotEqualTo(onPath);
        assertThat(seen.get("listed").asString()).containsPattern("codeloop.*" + listedAs);
        assertThat(seen.get("sawRule").asBoolean()).as(seen.toString()).isTrue();
        assertThat(new RunStore(Project.at(project.root())).directories().map(RunDirectory::load))
                .as(seen.toString())
                .extracting(stored -> stored.manifest().status() + " gated "
                        + stored.appended(GateResult.KIND, GateResult.class).size())
                .containsExactly("PASS gated 1", "FAIL gated 1");
        if (List.of("claude", "gemini").contains(host))
            assertThat(seen.get("printed").asString()).contains("CodeLoop: The gate passed");
    }
}
