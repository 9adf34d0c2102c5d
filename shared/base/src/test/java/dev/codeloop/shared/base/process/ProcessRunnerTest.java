package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessRunnerTest {
    private final Cancellation cancellation = new Cancellation();
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        Tools.require("sh", "ps");
        project = TestProject.at(folder);
    }

    private Exit run(String script, Duration limit) throws IOException {
        return new ProcessRunner(Environment.system(), cancellation)
                .run(Command.shell(project.root(), script), limit, output, output);
    }

    @Test
    void stdinIsAtItsEnd() throws IOException {
        assertThat(run("cat; echo out; echo err >&2; exit 7", Duration.ofMinutes(1)))
                .isEqualTo(new Exit.Code(7));
        assertThat(output.toString(UTF_8)).isEqualTo("out\nerr\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sleep 999 & echo $! > pid",
                "(sleep 999 >/dev/null 2>&1 & echo $! > pid)",
                "(trap '' TERM; sleep 999 & echo $! > pid)"
            })
    void whatAScriptLeavesBehindIsEnded(String script) throws IOException {
        assertThat(run(script, Duration.ofMinutes(1)).succeeded()).isTrue();
        assertThat(Scripted.isRunning(project, "pid")).isFalse();
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @ValueSource(strings = {"setsid", "env -i"})
    void anOrphanThatShedsOneOfItsMarksIsEnded(String prefix) throws IOException {
        run(
                "(" + prefix
                        + " /bin/sh -c 'echo $$ > pid; exec /bin/sleep 999' &); until [ -s pid ]; do sleep 0.05; done",
                Duration.ofMinutes(1));
        assertThat(Scripted.isRunning(project, "pid")).isFalse();
    }

    @Test
    void aTimeOutEndsTheTreeAndNoOtherProcess() throws IOException {
        var bystander = new ProcessBuilder("sleep", "999").start();
        try {
            assertThat(run("sleep 999 & echo $! > pid; wait", Duration.ofSeconds(1)))
                    .isInstanceOf(Exit.TimedOut.class);
            assertThat(Scripted.isRunning(project, "pid")).isFalse();
            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroy();
        }
    }

    @Test
    void cancellingEndsTheTree() throws IOException {
        var canceller = CompletableFuture.runAsync(() -> {
            Scripted.await("the script runs", () -> project.has("ready"));
            cancellation.cancel();
        });
        assertThat(run("sleep 999 & echo $! > pid; touch ready; wait", Duration.ofMinutes(2)))
                .isEqualTo(new Exit.Cancelled());
        canceller.join();
        assertThat(Scripted.isRunning(project, "pid")).isFalse();
    }

    @Test
    void aMissingProgramIsNamed() {
        var runner = new ProcessRunner(Environment.system(), cancellation);
        assertThat(runner.capture(Command.of(project.root(), "no-such-program")).exit())
                .isEqualTo(new Exit.NotStarted("no-such-program is not on PATH"));
    }
}
