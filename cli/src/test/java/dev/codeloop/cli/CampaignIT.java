package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Campaigns as processes of the built distribution. */
class CampaignIT {
    private static final Path BIN = Path.of("target/codeloop/bin").toAbsolutePath();

    @TempDir
    Path folder;

    private TestProject suite(String agent) {
        return TestProject.at(folder)
                .script("agent.sh", "cd \"$(dirname \"$0\")\"; echo $CODELOOP_REPEAT >> ran\n" + agent + "\necho done")
                .write(
                        "suite.yml",
                        "repeat: 4\nprofiles: { it: { command: [./agent.sh] } }\nscenarios: [{ id: one, prompt: Go., expect: [{ contains: done }], validate: ['sh {suite}/validate.sh'] }]")
                .write("validate.sh", "true");
    }

    private static String holdingOnce(String condition) {
        return "if " + condition + " && [ ! -e held ]; then echo $$ > pid; mv pid held; exec sleep 300; fi";
    }

    private void killWhenHeld(TestProject project) throws IOException {
        var builder = new ProcessBuilder(BIN.resolve("codeloop").toString(), "eval", "run", "suite.yml")
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        // What a killed process leaves in its temporary folder goes with the test's.
        builder.environment()
                .put("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")));
        var process = builder.start();
        try {
            Scripted.await("the campaign is held", () -> project.has("held"));
        } finally {
            process.destroyForcibly().onExit().join();
            if (project.has("held"))
                ProcessHandle.of(Long.parseLong(project.read("held").strip()))
                        .ifPresent(ProcessHandle::destroyForcibly);
        }
    }

    @Test
    void aCampaignKilledInAnAgentResumesWithThatAttempt() throws IOException {
        var project = suite(holdingOnce("[ $CODELOOP_REPEAT = 3 ]"));
        killWhenHeld(project);
        var resumed = Terminal.run(project, "eval", "run", "suite.yml", "--json");
        assertThat(resumed.exit()).isZero();
        assertThat(resumed.json().at("/results/0/reused").asInt()).isEqualTo(2);
        assertThat(project.read("ran").lines()).containsExactly("1", "2", "3", "3", "4");
    }

    @Test
    void aCampaignKilledInTheChecksDoesNotRunThatAgentAgain() throws IOException {
        var project = suite("").write("validate.sh", "cd \"$(dirname \"$0\")\"\n" + holdingOnce("grep -q 2 ran"));
        killWhenHeld(project);
        assertThat(Terminal.run(project, "eval", "run", "suite.yml").exit()).isZero();
        assertThat(project.read("ran").lines()).containsExactly("1", "2", "3", "4");
    }

    private static JsonNode job(String file) {
        try (var documents =
                new YAMLMapper().readerFor(JsonNode.class).<JsonNode>readValues(Path.of("../deploy/evals", file))) {
            return documents.readAll().stream()
                    .filter(document -> document.path("kind").asString().equals("Job"))
                    .findFirst()
                    .orElseThrow()
                    .path("spec");
        }
    }

    /** As the kubelet would start it, with the volume and the suite in the test's folder. */
    private void runPod(TestProject project, JsonNode job, int index) {
        var container = job.at("/template/spec/containers/0");
        var words = new ArrayList<>(
                List.of("env", "PATH=" + BIN + ":" + Tools.environment().get("PATH"), "JOB_COMPLETION_INDEX=" + index));
        container
                .path("env")
                .forEach(variable -> words.add(variable.path("name").asString() + "="
                        + variable.path("value")
                                .asString()
                                .replace("/suite/", "")
                                .replace("/results", "results")));
        Stream.of("command", "args").forEach(key -> container.path(key).forEach(word -> words.add(word.asString())));
        project.run(words.toArray(String[]::new));
    }

    @Test
    void theKubernetesJobsMakeEveryAttemptAndOneReport() {
        var project = suite("[ $CODELOOP_REPEAT != 2 ] || exit 1");
        var shards = job("kubernetes-shards.yml");
        IntStream.range(0, shards.path("completions").asInt())
                .parallel()
                .forEach(index -> runPod(project, shards, index));
        runPod(project, job("kubernetes-merge.yml"), 0);
        assertThat(project.read("ran").lines()).containsExactlyInAnyOrder("1", "2", "3", "4");
        assertThat(project.read("results/report.html")).contains("3 of 4 attempts passed (1 crashed)");
    }

    @Test
    void aSuiteFindsTheShippedJudgeWithoutPath() {
        var project = suite("")
                .replace(
                        "suite.yml",
                        "repeat: 4",
                        "rubric: { criteria: [{ id: style, judge: Tidy }] }\njudge: { command: [codeloop, eval, judge, --model, small] }");
        assertThat(project.run(
                        "sh",
                        "-c",
                        "unset OPENAI_BASE_URL; \"$0\" eval run suite.yml; echo exit $?",
                        BIN.resolve("codeloop").toString()))
                .contains("the judge has no address", "exit 3");
    }
}
