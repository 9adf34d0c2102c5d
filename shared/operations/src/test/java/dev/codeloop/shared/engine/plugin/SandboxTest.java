package dev.codeloop.shared.engine.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Confinement;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
@NeedsToolchain
class SandboxTest {
    @TempDir
    Path folder;

    private TestProject project;

    @BeforeEach
    void start() {
        Tools.require("bwrap", "bash");
        project = TestProject.at(folder.resolve("my project"));
    }

    private Loop declare(String settings, boolean network) {
        project.write(PluginsFile.PATH, """
                {%s "plugins": [{"name": "p", "command": "bash", "args": ["p.sh"], "parse_output": "exit_code", "network": %s}]}
                """.formatted(settings, network));
        return Loop.on(project);
    }

    private Confinement.Isolation isolation() {
        return new RunStore(new Project(project.root()))
                .find(null, any -> true)
                .manifest()
                .steps()
                .get(0)
                .isolation();
    }

    @Test
    void writesReachOnlyTheProjectAndTheScratchFolder() {
        project.write("p.sh", """
                for place in . "$TMPDIR" "$CODELOOP_OUTPUT_DIR" .. .git .codeloop "artifacts/runs/$CODELOOP_RUN_ID"; do
                  touch "$place/mark" 2>/dev/null && printf y || printf n
                done
                mv artifacts moved 2>/dev/null && printf y || printf n
                """).commit();
        var loop = declare("", false);
        assertThat(loop.verify().status()).isEqualTo(RunStatus.PASS);
        assertThat(loop.log("plugin:p")).isEqualTo("yyynnnnn");
        assertThat(isolation()).isEqualTo(new Confinement.Isolation(Confinement.Sandbox.BUBBLEWRAP, true, true));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theNetworkIsThereOnlyIfDeclared(boolean network) throws IOException {
        try (var server = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            project.write("p.sh", "exec 3<>/dev/tcp/127.0.0.1/" + server.getLocalPort());
            assertThat(declare("", network).verify().status()).isEqualTo(network ? RunStatus.PASS : RunStatus.FAIL);
            assertThat(isolation().networkBlocked()).isEqualTo(!network);
        }
    }

    @Test
    void whereNoSandboxWorksTheManifestSaysSoUnlessOneIsRequired() {
        var forbidden = TestProject.at(folder.resolve("bin")).script("bwrap", "exit 1");
        var path = forbidden.root() + File.pathSeparator + System.getenv("PATH");
        project.write("p.sh", "touch ran");
        assertThat(declare("\"require_sandbox\": true,", false)
                        .with("PATH", path)
                        .verify()
                        .summary())
                .contains("requires a sandbox");
        assertThat(project.has("ran")).isFalse();
        assertThat(declare("", false).with("PATH", path).verify().status()).isEqualTo(RunStatus.PASS);
        assertThat(isolation()).isEqualTo(new Confinement.Isolation(Confinement.Sandbox.NONE, false, false));
    }
}
