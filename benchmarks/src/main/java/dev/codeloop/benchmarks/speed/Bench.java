package dev.codeloop.benchmarks.speed;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.ui.browser.Browsers;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Starts CodeLoop and its peers alike: directly, as on a developer's machine, and with nothing that calls home. */
public final class Bench {
    record Printed(int exit, String out, String err) {}

    private static final List<String> PEERS = List.of("turbo@2.11.14", "@playwright/mcp@0.0.86", "odiff-bin@4.5.0");
    private static final Map<String, String> OFFLINE = Map.of(
            "DO_NOT_TRACK", "1",
            "TURBO_TELEMETRY_DISABLED", "1",
            "TURBO_NO_UPDATE_NOTIFIER", "1",
            "TURBO_DAEMON", "false",
            "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1",
            "npm_config_update_notifier", "false",
            "npm_config_audit", "false",
            "npm_config_fund", "false");
    private static final Duration LIMIT = Duration.ofMinutes(5);

    private final Path program;
    private final Path scratch;
    private final Path peers = Tools.home().resolve("speed-peers");
    private final Map<String, String> variables = Tools.environment();

    private Bench(Path program, Path scratch) {
        this.program = program;
        this.scratch = scratch;
        variables.putAll(OFFLINE);
        variables.put("CODELOOP_STATE_DIR", scratch.resolve("state").toString());
    }

    /** Installs the peers if they are missing. */
    public static Bench withPeers(Path program, Path scratch) {
        return prepare(program, scratch, Bench::installPeers);
    }

    public static Bench withHeap(String size, Path program, Path scratch) {
        return prepare(program, scratch, bench -> bench.variables.put("CODELOOP_JAVA_OPTS", "-Xmx" + size));
    }

    /** Sees that CodeLoop is built and has its class-data archive. */
    private static Bench prepare(Path program, Path scratch, Consumer<Bench> setUp) {
        var bench = new Bench(program, scratch);
        try {
            setUp.accept(bench);
            bench.succeed(scratch, bench.codeloop(), "warm-up");
        } catch (WrongAnswer failed) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    String.valueOf(failed.getMessage()),
                    "the benchmark needs npm, git and a CodeLoop that starts");
        }
        return bench;
    }

    private void installPeers() {
        var folder = TestProject.at(peers);
        if (folder.has("installed") && folder.read("installed").equals(PEERS.toString())) return;
        folder.write("package.json", "{\"private\": true}");
        succeed(
                peers,
                Stream.concat(Stream.of("npm", "install", "--save-exact"), PEERS.stream())
                        .toArray(String[]::new));
        folder.write("installed", PEERS.toString());
    }

    String codeloop() {
        return program.toString();
    }

    /** A peer's command as npm installs it. */
    String peer(String name) {
        return peers.resolve("node_modules/.bin").resolve(name).toString();
    }

    String browser() {
        return Browsers.find(Project.at(scratch), Environment.of(variables))
                .orElseThrow(() -> new WrongAnswer("no browser was found"))
                .toString();
    }

    /** The same folder for every row that names it. */
    TestProject folder(String name) {
        return TestProject.at(scratch.resolve(name));
    }

    String succeed(Path directory, String... words) {
        var printed = run(directory, words);
        WrongAnswer.unless(printed.exit == 0, words[0] + " ended with " + printed.exit, printed.out + printed.err);
        return printed.out;
    }

    Printed run(Path directory, String... words) {
        var process = start(command(directory, words)
                .redirectOutput(scratch.resolve("stdout").toFile()));
        try {
            process.getOutputStream().close();
            WrongAnswer.unless(process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS), "no end after " + LIMIT, words[0]);
            return new Printed(
                    process.exitValue(), folder("").read("stdout"), folder("").read("stderr"));
        } catch (IOException | InterruptedException e) {
            throw new WrongAnswer(words[0] + " was cut short: " + e);
        } finally {
            process.destroy();
        }
    }

    McpClient serve(Path directory, String... words) {
        return new McpClient(start(directory, words));
    }

    Process start(Path directory, String... words) {
        return start(command(directory, words));
    }

    private ProcessBuilder command(Path directory, String... words) {
        var builder = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectError(scratch.resolve("stderr").toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
        return builder;
    }

    private static Process start(ProcessBuilder builder) {
        try {
            return builder.start();
        } catch (IOException e) {
            throw new WrongAnswer(builder.command().get(0) + " did not start: " + e.getMessage());
        }
    }
}
