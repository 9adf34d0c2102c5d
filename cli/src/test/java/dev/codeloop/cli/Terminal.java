package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Runs a command line in this JVM. */
record Terminal(int exit, String out, String err) {
    static Terminal run(TestProject project, String... arguments) {
        return run(project, false, Map.of(), arguments);
    }

    static Terminal run(TestProject project, boolean watched, Map<String, String> variables, String... arguments) {
        return run(project, watched, variables, InputStream.nullInputStream(), arguments);
    }

    static Terminal run(
            TestProject project, boolean watched, Map<String, String> variables, InputStream in, String... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var session = new ProcessContext(
                project.root(),
                Environment.of(Tools.environment())
                        .without("NO_COLOR")
                        .without("TERM")
                        .with(variables),
                in,
                new ProcessContext.Channel(new PrintStream(out, true, UTF_8), watched),
                new ProcessContext.Channel(new PrintStream(err, true, UTF_8), watched),
                new Cancellation());
        int exit = CodeLoopCommand.execute(session, arguments);
        return new Terminal(exit, out.toString(UTF_8), err.toString(UTF_8));
    }

    JsonNode json() {
        return Json.mapper().readTree(out);
    }

    /** The output with what differs from run to run made constant. */
    String stable() {
        return out.replaceAll("run_\\d+_\\w{6}", "run_ID")
                .replaceAll(" +\\d[\\d.]* m?s\\b", " TIME")
                .replaceAll("(?m)^(\\w+ +\\S+) +(TIME +)?", "$1 ")
                .replace("\r\n", "\n");
    }
}
