package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.evidence.project.Config;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Runs the most used commands on a tiny project. The classes that they load go into the class-data archive. */
public final class TrainingRun {
    private static final Map<String, String> FILES = Map.of(
            ".gitignore", "*.xml\n*.png\n",
            "package.json", "{\"workspaces\": [\"part\"]}",
            "part/package.json", "{\"name\": \"part\", \"scripts\": {\"test\": \"node --test\"}}",
            "part/sum.js", "exports.sum = (a, b) => a + b;\n",
            "part/sum.test.js", "require('node:test')('adds', () => {});\n");
    private static final String TAP = "{\"runners\": {\"test\": {\"command\": \"echo 1..1; echo ok 1 - adds\"}}}";
    private static final String FAILING_JUNIT = """
            {"runners": {"test": {"result_file": "out.xml", "command":
              "echo '<testsuite><testcase name=\\"adds\\"><failure>at part/sum.js:1</failure></testcase></testsuite>' >out.xml; exit 1"}}}""";
    private static final String MCP_SESSION = """
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-11-25","capabilities":{},"clientInfo":{"name":"training","version":"1"}}}
            {"jsonrpc":"2.0","method":"notifications/initialized"}
            {"jsonrpc":"2.0","id":2,"method":"tools/list"}
            {"jsonrpc":"2.0","id":3,"method":"tools/call","params":{"name":"codeloop_verify","arguments":{}}}
            """;
    private static final String ONE_PIXEL_PNG =
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

    private final Path project;
    private final Environment environment;

    /** Keeps only PATH of the user's variables, so that the training cannot reach their repository, state or server. */
    private TrainingRun(Path folder) {
        project = folder.resolve("project");
        environment =
                Environment.of(Map.of("PATH", Environment.system().get("PATH").orElse(""), "HOME", folder.toString()));
    }

    public static void main(String[] arguments) throws IOException {
        Main.prepareJvm();
        Preload.startFor("mcp");
        Preload.startFor("verify");
        new TrainingRun(Path.of(arguments[0])).runCommands();
        Main.main(new String[] {WarmUpCommand.NAME, "--help"});
    }

    private void runCommands() throws IOException {
        for (var file : FILES.entrySet()) write(file.getKey(), file.getValue());
        run("", "--help");
        run("", "inspect");
        write(Config.PATH, TAP);
        git("init");
        git("add", ".");
        git("-c", "user.name=training", "-c", "user.email=training@example.invalid", "commit", "-m", "start");
        git("gc");
        var hookInput = Json.compact(Map.of("session_id", "training", "cwd", project.toString()));
        run("", "verify");
        run(hookInput, "hook", "start", "--host", "claude");
        write("part/sum.js", "exports.sum = (a, b) => b + a;\n");
        run("", "verify", "--gate");
        run("", "verify", "--json");
        run("", "gate-check", "--json");
        run(hookInput, "hook", "stop", "--host", "claude");
        run(MCP_SESSION, "mcp");
        write(Config.PATH, FAILING_JUNIT);
        for (var command : List.of("verify", "diagnose", "status")) run("", command);
        run("", "runs", "list");
        Files.write(project.resolve("a.png"), Base64.getDecoder().decode(ONE_PIXEL_PNG));
        run("", "image-diff", "a.png", "a.png", "--out", "diff.png", "--json");
    }

    private void write(String path, String text) throws IOException {
        var file = project.resolve(path);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    /** A failure is ignored: without git, the archive only lacks the classes that read a repository. */
    private void git(String... arguments) {
        var unused = new ProcessRunner(environment, new Cancellation())
                .capture(dev.codeloop.shared.base.process.Command.of(project, "git")
                        .plus(arguments));
    }

    private void run(String input, String... arguments) {
        var output = new ProcessContext.Channel(System.out, false);
        var in = new ByteArrayInputStream(input.getBytes(UTF_8));
        CodeLoopCommand.execute(
                new ProcessContext(project, environment, in, output, output, new Cancellation()), arguments);
    }
}
