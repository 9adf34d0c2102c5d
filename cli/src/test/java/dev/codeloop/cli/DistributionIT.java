package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built distribution as a process: signals, locales and a full disk. */
@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
    private static final String LAUNCHER =
            Path.of("target/codeloop/bin/codeloop").toAbsolutePath().toString();
    private static final String HANGS = "sleep 999 & echo $! > pid; touch ready; wait";

    @TempDir
    Path folder;

    private static Process start(TestProject project, String... command) throws IOException {
        return new ProcessBuilder(command)
                .directory(project.root().toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private static List<String> statuses(TestProject project) {
        return Terminal.run(project, "runs", "list", "--json").json().findValuesAsString("status");
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @ValueSource(strings = {"INT", "TERM", "KILL"})
    void aSignalLeavesAnAbortedRunAndNoProcess(String signal) throws Exception {
        var project = Scripted.project(folder, HANGS);
        // A build that runs in the background inherits an ignored SIGINT, which a terminal's job does not.
        var verify = start(project, "env", "--default-signal=INT", LAUNCHER, "verify");
        try {
            Scripted.await("the tests run", () -> project.has("ready"));
            assertThat(statuses(project)).containsExactly("running");
            project.run("sh", "-c", "kill -" + signal + " " + verify.pid());
            assertThat(verify.waitFor()).isNotZero();
        } finally {
            verify.destroyForcibly();
        }
        Scripted.await("the script's child has ended", () -> !Scripted.isRunning(project, "pid"));
        project.script("check.sh", Scripted.PASSES);
        assertThat(Terminal.run(project, "verify").exit()).isZero();
        assertThat(statuses(project)).containsExactly("pass", "aborted");
    }

    @Test
    void processesShareOneStore() throws Exception {
        var project = Scripted.project(folder, Scripted.PASSES);
        var all = List.of(
                start(project, LAUNCHER, "verify", "--gate"),
                start(project, LAUNCHER, "verify", "--gate"),
                start(project, LAUNCHER, "verify", "--gate"));
        for (var process : all) assertThat(process.waitFor()).isZero();
        assertThat(statuses(project)).containsExactly("pass", "pass", "pass");
    }

    @Test
    void accentsAndSpacesWorkInTheCLocale() {
        var project = Scripted.project(folder.resolve("mein Café"), "echo 1..1; echo not ok 1; echo '# at größe.c:1'")
                .write("größe.c", "int größe;")
                .commit();
        var output = project.run(
                "sh", "-c", "unset LC_ALL LC_CTYPE; LANG=C \"$0\" verify --project \"$PWD\"; echo exit $?", LAUNCHER);
        assertThat(output).contains("größe.c:1", "int größe;").endsWith("exit 1");
    }

    /** A limit on file size stands in for a full disk: writes fail in the same way, and it needs no mount. */
    @Test
    void aWriteThatFailsIsAnErrorAndLosesNoRun() {
        var project = Scripted.project(folder, Scripted.PASSES);
        Terminal.run(project, "verify");
        project.script("check.sh", "yes filler | head -c 3000000; " + Scripted.PASSES);
        var output = project.run("sh", "-c", "trap '' XFSZ; ulimit -f 500; \"$0\" verify; echo exit $?", LAUNCHER);
        assertThat(output)
                .contains("error: could not write", "free space")
                .doesNotContain("\tat ")
                .endsWith("exit 2");
        assertThat(statuses(project)).containsExactly("aborted", "pass");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO-8859-1", "US-ASCII", "Shift_JIS"})
    void anAccentCrossesMcpAndReachesTheCheckUnderAnyDefaultCharset(String charset) throws IOException {
        var options = "-Dfile.encoding=" + charset;
        var project = Scripted.project(
                folder.resolve("café"),
                "[ \"$CODELOOP_TEST_FILTER $_JAVA_OPTIONS\" = 'größe " + options
                        + "' ] && printf '1..1\\nnot ok 1 - größe\\n'");
        var builder = new ProcessBuilder(LAUNCHER, "mcp")
                .directory(project.root().toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("_JAVA_OPTIONS", options);
        var server = builder.start();

        try (var answers = server.inputReader(UTF_8);
                var requests = server.outputWriter(UTF_8)) {
            requests.write("""
                    {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"test","version":"1"}}}
                    {"jsonrpc":"2.0","method":"notifications/initialized"}
                    {"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"codeloop_verify","arguments":{"test_filter":"größe"}}}
                    """);
            requests.flush();

            assertThat(answers.lines()
                            .filter(line -> line.contains("\"id\":2"))
                            .findFirst()
                            .orElseThrow())
                    .contains("1 failed", "größe");
        } finally {
            server.onExit().join();
        }
    }
}
