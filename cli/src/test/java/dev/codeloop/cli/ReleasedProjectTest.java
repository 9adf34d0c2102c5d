package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.ui.flow.Flow;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A project as format version 1 stored it: a passed run, a failed one, and one that hides the failure. */
class ReleasedProjectTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/format-1");
    private static final List<String> RUNS = Stream.of(
                    RELEASED.resolve("artifacts/runs").toFile().list())
            .sorted()
            .toList();
    private static final String PASSED = RUNS.get(0);
    private static final String FAILED = RUNS.get(1);
    private static final String HIDDEN = RUNS.get(2);

    private TestProject project;

    @BeforeEach
    void copy(@TempDir Path folder) {
        project = TestProject.at(folder).copy(RELEASED);
        TestProject.at(folder.resolve("artifacts")).copy(RELEASED.resolve("artifacts"));
    }

    private JsonNode json(String line) {
        var answer = Terminal.run(project, (line + " --json").split(" "));
        assertThat(answer.exit()).as(answer.err()).isNotEqualTo(2);
        return answer.json();
    }

    @Test
    void theRunsAreListedAndIntact() {
        var runs = json("runs list").path("runs");

        assertThat(runs.findValuesAsString("run_id")).containsExactly(HIDDEN, FAILED, PASSED);
        assertThat(runs.findValuesAsString("status")).containsExactly("pass", "fail", "pass");
        for (var id : List.of(HIDDEN, FAILED, PASSED))
            assertThat(Terminal.run(project, "runs", "validate", id).exit()).isZero();
    }

    @Test
    void aFailureIsStillDiagnosedAndCompared() {
        var issue = json("diagnose " + FAILED).at("/issues/0");

        assertThat(issue.path("file").asString() + ":" + issue.path("line")).isEqualTo("tests/price.sh:3");
        assertThat(json("runs log " + FAILED + " --step custom:test")
                        .path("text")
                        .asString())
                .contains("not ok 2");
        assertThat(Terminal.run(project, "runs", "compare", PASSED, FAILED).out())
                .contains("tea costs 4");
        assertThat(Terminal.run(project, "visual-review", FAILED).out()).contains("home@small", "changed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"markdown", "junit", "sarif", "html"})
    void aReportHasItsFailure(String format) {
        assertThat(Terminal.run(project, "report", FAILED, "--format", format).out())
                .contains("tests/price.sh");
    }

    @Test
    void theVerdictsStand() {
        json("badge " + PASSED + " --out badge.svg");

        assertThat(project.read("badge.svg")).contains("passed 100");
        assertThat(Terminal.run(project, "report", HIDDEN, "--format", "markdown")
                        .out())
                .contains("score 73", "test removed");
    }

    @Test
    void theSameFilesHaveTheSameHash() {
        assertThat(Terminal.run(project, "status", "--json").json().toString())
                .contains(HIDDEN)
                .doesNotContain("price.txt");
        project.write("price.txt", "6\n");

        assertThat(json("status").path("changed_files").toString()).isEqualTo("[\"price.txt\"]");
    }

    @Test
    void nothingInAManifestOrAVerdictIsLostInReading() {
        for (var id : List.of(HIDDEN, FAILED, PASSED)) {
            var run = new RunStore(new Project(project.root())).find(id, any -> true);

            assertHolds(run.manifest(), run.directory().shown("manifest.json"));
            assertHolds(run.steps(), run.directory().shown("steps.json"));
            assertHolds(
                    run.appended(GateResult.KIND, GateResult.class).get(0),
                    run.directory().shown("gates/001.json"));
        }
    }

    @Test
    void theConfigurationPluginFlowAndBaselineAreRead() {
        var opened = new Project(project.root());

        assertHolds(opened.config(), Config.PATH);
        assertThat(json("inspect").findValuesAsString("id"))
                .contains("custom:build", "custom:test", "plugin:size", "ui:screens", "ui:flows");
        assertThat(Flow.in(opened).get(0).flow().steps()).hasSize(3);
        assertThat(json("image-diff .codeloop/baselines/linux/home@small.png artifacts/runs/" + PASSED
                                + "/files/ui-screens/home@small.png")
                        .path("status")
                        .asString())
                .isEqualTo("same");
    }

    /** A later version may add to what it read, and drop nothing. */
    private void assertHolds(Object read, String file) {
        assertHolds(Json.mapper().readTree(Json.compact(read)), Json.mapper().readTree(project.read(file)), file);
    }

    private static void assertHolds(JsonNode read, JsonNode stored, String place) {
        if (stored.isObject())
            stored.forEachEntry((key, value) -> assertHolds(read.path(key), value, place + "." + key));
        else if (stored.isArray())
            for (int i = 0; i < stored.size(); i++) assertHolds(read.path(i), stored.get(i), place + "[" + i + "]");
        else if (stored.isNumber())
            assertThat(read.asDouble(Double.NaN)).as(place).isEqualTo(stored.asDouble());
        else assertThat(read).as(place).isEqualTo(stored);
    }
}
