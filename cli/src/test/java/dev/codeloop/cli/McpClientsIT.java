package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The official MCP clients against the built distribution. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "uses the POSIX launcher")
class McpClientsIT {
    private static final String LAUNCHER =
            Path.of("target/codeloop/bin/codeloop").toAbsolutePath().toString();
    private static final Path SCRIPTS = Path.of("src/test/resources/mcp").toAbsolutePath();

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"v1,2025-11-25", "auto,2026-07-28"})
    void theTypeScriptClientsDriveTheLoop(String mode, String revision) {
        var packages = Tools.installed("mcp-clients/node").toString();
        assertDrivesTheLoop(revision, "node", SCRIPTS.resolve("client.mjs").toString(), packages, mode);
    }

    @ParameterizedTest
    @CsvSource({"legacy,2025-11-25", "auto,2026-07-28"})
    void thePythonClientDrivesTheLoop(String mode, String revision) {
        var python = Tools.installed("mcp-clients/python/bin/python").toString();
        assertDrivesTheLoop(revision, python, SCRIPTS.resolve("client.py").toString(), mode);
    }

    private void assertDrivesTheLoop(String revision, String... client) {
        // On the protocol's stream, cat would never end.
        var project = RepairableProject.in(directory.resolve("café shop"), "cat; echo not protocol");
        var command = Stream.concat(
                Stream.of(client), Stream.of(LAUNCHER, project.root().toString()));
        var seen = Json.mapper().readTree(project.files().run(command.toArray(String[]::new)));

        assertThat(seen.get("revision").asString()).isEqualTo(revision);
        assertThat(seen.get("tools").toString()).contains("codeloop_verify", "codeloop_read_log");
        assertThat(seen.get("progress").toString()).contains("started run_");
        var results = seen.get("results");
        assertThat(results.at("/failed/isError").asBoolean()).isFalse();
        assertThat(results.at("/failed/structuredContent/status").asString()).isEqualTo("fail");
        assertThat(results.at("/diagnosis/structuredContent/total").asInt()).isEqualTo(1);
        assertThat(results.at("/diagnosis/content/0/text").asString()).contains("expected 3 but was 2");
        assertThat(results.at("/refused/structuredContent/failing_gates").toString())
                .contains("required_tests_pass");
        assertThat(results.at("/passed/structuredContent/status").asString()).isEqualTo("pass");
        assertThat(results.at("/accepted/structuredContent/recommendation").asString())
                .isEqualTo("ready_for_review");
        assertThat(results.at("/mistake/isError").asBoolean()).isTrue();
        assertThat(results.values()).allMatch(result -> result.toString().getBytes(UTF_8).length <= 10_000);
    }
}
