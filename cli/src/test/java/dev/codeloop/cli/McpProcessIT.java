package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.testing.RepairableProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The server as a process: how it ends, and what it leaves. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "uses the POSIX launcher and signals")
class McpProcessIT {
    private static final String VERIFY = """
            {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "codeloop_verify", "_meta": \
            {"io.modelcontextprotocol/protocolVersion": "2026-07-28", "io.modelcontextprotocol/clientCapabilities": {}}}}
            """;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void endsItsRunsWhenStdinClosesOrOnSigterm(boolean signalled) throws IOException, InterruptedException {
        var project = RepairableProject.held(directory);
        var server = start("--tools", "core", "--project", project.root().toString());
        try {
            server.getOutputStream().write(VERIFY.getBytes(UTF_8));
            server.getOutputStream().flush();
            while (!project.isHolding() && server.isAlive()) Thread.sleep(20);
            assertThat(project.hasProcesses()).isTrue();

            if (signalled) server.toHandle().destroy();
            else server.getOutputStream().close();

            assertThat(server.waitFor()).isEqualTo(signalled ? 143 : 0);
            assertThat(project.hasProcesses()).isFalse();
            assertThat(server.getErrorStream()).isEmpty();
            assertThat(Json.mapper()
                            .readTree(server.getInputStream())
                            .at("/result/structuredContent/error/code")
                            .asString())
                    .isEqualTo("cancelled");
            assertThat(new RunStore(Project.at(project.root()))
                            .find(null, any -> true)
                            .manifest()
                            .summary())
                    .contains("cancelled");
        } finally {
            server.destroy();
        }
    }

    @Test
    void refusesToStartOnAProjectThatIsNotThere() throws IOException, InterruptedException {
        var server = start("--project", "nowhere");
        server.getOutputStream().close();

        assertThat(server.waitFor()).isEqualTo(2);
        assertThat(server.getInputStream()).isEmpty();
        assertThat(new String(server.getErrorStream().readAllBytes(), UTF_8))
                .contains("nowhere does not exist", "hint:");
    }

    private Process start(String... options) throws IOException {
        var command = new ArrayList<>(
                List.of(Path.of("target/codeloop/bin/codeloop").toAbsolutePath().toString(), "mcp"));
        command.addAll(List.of(options));
        return new ProcessBuilder(command).directory(directory.toFile()).start();
    }
}
