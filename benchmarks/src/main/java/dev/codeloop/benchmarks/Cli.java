package dev.codeloop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** CodeLoop as a process, at work on one project. Its state and all that it printed go to a folder beside the project. */
final class Cli {
    /** CodeLoop gave no usable answer, which counts against it. */
    static final class Failure extends RuntimeException {
        Failure(String message) {
            super(message);
        }
    }

    private static final Duration LIMIT = Duration.ofMinutes(15);

    private final Path program;
    private final Path project;
    private final TestProject records;
    private final Environment environment;
    private final ProcessRunner runner;
    private int calls;

    Cli(Path program, Path project, Path folder) {
        this.program = program;
        this.project = project;
        records = TestProject.at(folder);
        var variables = Tools.environment();
        variables.put("CODELOOP_STATE_DIR", records.root().resolve("state").toString());
        // The builds are too short to gain from the optimising compiler.
        for (var name : List.of("MAVEN_OPTS", "GRADLE_OPTS"))
            variables.putIfAbsent(name, "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        environment = Environment.of(variables);
        runner = new ProcessRunner(environment, new Cancellation());
    }

    Environment environment() {
        return environment;
    }

    /** The command's result, whatever its exit code. */
    JsonNode json(String... arguments) {
        var printed = run(
                arguments[0],
                Command.of(project, program.toString()).plus(arguments).plus("--json"));
        try {
            var result = Json.mapper().readTree(printed.out());
            if (result.isObject() && !result.has("error")) return result;
        } catch (JacksonException e) {
            throw printed.failure(arguments[0]);
        }
        throw printed.failure(arguments[0]);
    }

    void startSession() {
        records.write(
                "hook-input.json",
                Json.compact(Map.of(
                        "session_id",
                        "benchmark",
                        "cwd",
                        project.toString(),
                        "hook_event_name",
                        "SessionStart",
                        "source",
                        "startup")));
        var input = records.root().resolve("hook-input.json");
        // The runner closes stdin, so a shell opens it again.
        var printed = run(
                "hook",
                Command.of(
                        project,
                        "sh",
                        "-c",
                        "exec \"$0\" hook start --host claude < \"$1\"",
                        program.toString(),
                        input.toString()));
        if (!printed.exit().succeeded()) throw printed.failure("hook start");
    }

    private record Printed(Exit exit, String out, String err) {
        Failure failure(String command) {
            var start = (out + err).lines().limit(3).collect(joining(" "));
            return new Failure("%s ended with %s: %s".formatted(command, exit, start));
        }
    }

    private Printed run(String name, Command command) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        try {
            var exit = runner.run(command, LIMIT, out, err);
            calls++;
            records.write(calls + "-" + name + ".json", out.toByteArray())
                    .write(calls + "-" + name + ".log", err.toByteArray());
            return new Printed(exit, out.toString(UTF_8), err.toString(UTF_8));
        } catch (IOException e) {
            throw Problem.io("run", program, e);
        }
    }
}
