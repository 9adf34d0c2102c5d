package dev.codeloop.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.testing.TestProject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Makes a project of a given size, and the side of a race that works on it. Every answer is checked. */
final class Loads implements AutoCloseable {
    private static final String ONE_TEST = "echo 1..1; echo ok 1 - adds";

    private final Bench bench;
    private final List<Process> servers = new ArrayList<>();

    Loads(Bench bench) {
        this.bench = bench;
    }

    Race.Side cases(int count, boolean failing) {
        var report = new StringBuilder("<testsuite>\n");
        for (int index = 0; index < count; index++) {
            report.append(
                    "<testcase classname=\"suite%d\" name=\"adds %d\" time=\"0.001\">".formatted(index / 100, index));
            if (failing)
                report.append("<failure message=\"expected %d but was 0\">at sum.js:1</failure>".formatted(index));
            report.append("</testcase>\n");
        }
        var project = bench.folder("cases-" + count + "-" + failing)
                .write(".gitignore", "*.xml\n")
                .write("sum.js", "exports.sum = () => 0;\n")
                .write("made.xml", report + "</testsuite>\n")
                .config("""
                        {"runners": {"test": {"command": "cp made.xml out.xml; exit %d", "result_file": "out.xml"}}}""".formatted(failing ? 1 : 0))
                .commit();
        return Race.whole(() -> verify(project, failing ? "failed" : "passed", count));
    }

    Race.Side output(int megabytes, boolean oneLine) {
        var noise = "yes 'one more line of what the program has to say' | head -c " + megabytes + "000000";
        var project = checkedBy(
                "output-" + megabytes + "-" + oneLine,
                noise + (oneLine ? " | tr -d '\\n'" : "") + "; echo; " + ONE_TEST);
        project.commit();
        return Race.whole(() -> verify(project, "passed", 1));
    }

    Race.Side files(int count) {
        var project = checkedBy("files-" + count, ONE_TEST);
        for (int index = 0; index < count; index++)
            project.write("src/part%d/file%d.js".formatted(index / 50, index), "exports.value = " + index + ";\n");
        project.commit();
        return () -> {
            project.write("src/part0/file0.js", project.read("src/part0/file0.js") + "// edited\n");
            return Race.time(() -> verify(project, "passed", 1));
        };
    }

    Race.Side runsList(int count) {
        var project = history(count);
        return Race.whole(() -> {
            var list =
                    Json.mapper().readTree(bench.succeed(project.root(), bench.codeloop(), "runs", "list", "--json"));
            WrongAnswer.unless(
                    list.path("runs_total").asInt(0) == count
                            && list.path("runs").size() == 10,
                    "not the runs",
                    list);
        });
    }

    Race.Side dashboard(int count) {
        var server =
                bench.start(history(count).root(), bench.codeloop(), "dashboard", "--port", "0", "--no-open", "--json");
        servers.add(server);
        var announced = server.inputReader(UTF_8).lines().findFirst().orElse("{}");
        var url = Json.mapper().readTree(announced).path("url").asString("");
        WrongAnswer.unless(!url.isEmpty(), "the dashboard did not start", announced);
        var client = HttpClient.newHttpClient();
        var request = HttpRequest.newBuilder(URI.create(url)).build();
        return Race.whole(() -> {
            var page = client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                    .join()
                    .body();
            WrongAnswer.unless(page.contains("/runs/run_"), "the page lists no run", page);
        });
    }

    /** One real run, and copies of it under earlier ids. */
    private TestProject history(int count) {
        var project = checkedBy("history-" + count, ONE_TEST);
        if (project.has(OwnFolders.RUNS)) return project;
        var id = verify(project.commit(), "passed", 1).path("run_id").asString("");
        var original = project.root().resolve(OwnFolders.RUNS).resolve(id);
        for (int index = 1; index < count; index++) {
            var copy = "run_" + (RunStore.timeOf(id) - index * 60_000L) + "_copied";
            TestProject.at(original.resolveSibling(copy)).copy(original).replace("manifest.json", id, copy);
        }
        return project;
    }

    private TestProject checkedBy(String name, String command) {
        return bench.folder(name)
                .config(Json.compact(
                        Map.of("runners", Map.of("test", Map.of("command", command, "parse_output", "tap")))));
    }

    private JsonNode verify(TestProject project, String outcome, int count) {
        var printed = bench.run(project.root(), bench.codeloop(), "verify", "--gate", "--fresh", "--json");
        WrongAnswer.unless(printed.exit() == (outcome.equals("passed") ? 0 : 1), "a wrong exit code", printed);
        var result = Json.mapper().readTree(printed.out());
        WrongAnswer.unless(result.at("/tests/" + outcome).asInt(0) == count, "a wrong count", printed);
        return result;
    }

    @Override
    public void close() {
        servers.forEach(Process::destroy);
    }
}
