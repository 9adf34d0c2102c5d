package dev.codeloop.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.evidence.history.RunComparison;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.operations.gc.RemovedRuns;
import dev.codeloop.shared.operations.runs.Lineage;
import dev.codeloop.shared.operations.validate.Validation;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class HistoryCommandsTest {
    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Scripted.project(
                        folder,
                        "cat report.xml; echo \"{\\\"metrics\\\": [{\\\"name\\\": \\\"kb\\\", \\\"value\\\": $(cat size)}]}\" > \"$CODELOOP_OUTPUT_DIR/fragment.json\"")
                .write("size", "100");
    }

    /** @param tests each a name, then perhaps a colon and fail, skip or its seconds */
    private String verify(String... tests) {
        var cases = Stream.of(tests).map(test -> (test + ":0").split(":")).map(parts -> switch (parts[1]) {
            case "fail" -> "<testcase name='%s'><failure message='no'/></testcase>".formatted(parts[0]);
            case "skip" -> "<testcase name='%s'><skipped/></testcase>".formatted(parts[0]);
            default -> "<testcase name='%s' time='%s'/>".formatted(parts[0], parts[1]);
        });
        project.write("report.xml", cases.collect(joining("", "<testsuite>", "</testsuite>")));
        return Terminal.run(project, "verify", "--json").json().path("run_id").asString();
    }

    private Terminal runs(String line) {
        return Terminal.run(project, ("runs " + line).split(" "));
    }

    private JsonNode json(String line, Class<? extends Record> type) {
        var answer = runs(line + " --json").json();
        SchemasTest.assertValid("runs-" + line.split(" ")[0], Schemas.ofOutput(type), answer);
        return answer;
    }

    private List<String> ids() {
        return runs("list --json").json().findValuesAsString("run_id");
    }

    @Test
    void aComparisonNamesEachKindOfChange() {
        verify("breaks", "mended:fail", "goes", "muted", "slows:0.1", "jitters:0.01", "still:fail");
        project.write("size", "120");
        verify("breaks:fail", "mended", "comes", "muted:skip", "slows:0.9", "jitters:0.05", "still:fail");

        var answer = json("compare", RunComparison.class);

        assertThat(Stream.of("newly_failing", "fixed", "added", "removed", "newly_skipped", "slower", "metrics")
                        .map(kind ->
                                answer.path(kind).findValuesAsString("name").toString()))
                .containsExactly("[breaks]", "[mended]", "[comes]", "[goes]", "[muted]", "[slows]", "[kb]");
        var shown = runs("compare");
        assertThat(shown.exit()).isEqualTo(1);
        assertThat(shown.out()).contains("kb  100 → 120", "REGRESSED  1 test newly failing");
    }

    @Test
    void aBoundedMetricThatIsNoLongerReportedIsARegression() {
        project.replace(
                Config.PATH, "{\"runners\"", "{\"gate_check\": {\"metrics\": {\"kb\": {\"max\": 110}}}, \"runners\"");
        verify("a");
        project.script("check.sh", "cat report.xml");
        verify("a");

        var shown = runs("compare");

        assertThat(shown.out()).contains("REGRESSED", "no longer reported");
        assertThat(shown.exit()).isEqualTo(1);
    }

    @Test
    void aMetricPastItsBoundAndARunThatProvesNothingAreRegressionsAndARepairIsNone() {
        project.replace(
                Config.PATH,
                "{\"runners\"",
                "{\"gate_check\": {\"metrics\": {\"kb\": {\"max_regression_percent\": 10}}}, \"runners\"");
        var failing = verify("a:fail");
        var passing = verify("a");
        assertThat(runs("compare").exit()).isZero();
        assertThat(runs("compare " + passing + " " + failing).exit()).isEqualTo(1);

        project.write("size", "111");
        verify("a");
        assertThat(runs("compare").out()).contains("REGRESSED  kb out of bounds");

        project.script("check.sh", "exit 0");
        verify();
        var answer = json("compare", RunComparison.class);
        assertThat(answer.path("regressed").asBoolean()).isTrue();
        assertThat(answer.path("removed")).as("a test that never got its turn").isEmpty();
    }

    @Test
    void aLineageSaysWhatChangedAndWhereItBreaksOff() {
        var first = verify("a");
        verify("a");
        project.write("size", "1");
        verify("a");
        project.delete("artifacts/runs/" + first + "/manifest.json");

        var answer = json("lineage", Lineage.class);

        assertThat(answer.path("runs"))
                .extracting(run -> run.path("changed_files").toString())
                .containsExactly("[\"size\"]", "");
        assertThat(runs("lineage").out()).contains(first + ", which is gone");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            true                                                            §          §
            rm logs/custom-test.log                                         § BASIC    § it is missing
            echo { > manifest.json                                          § BASIC    § cut off
            edit manifest.json 's#"logs/custom-test.log"#"../../../size"#'  § BASIC    § lies outside the run
            edit tests.jsonl s/failed/passed/                               § STANDARD § changed after the run
            touch extra.txt                                                 § STRICT   § does not list it
            edit manifest.json '1,8s/"fail"/"pass"/'                        § STRICT   § it says pass
            """)
    void eachLevelFindsItsKindOfDamageAndNoLowerOneDoes(String damage, Validation.Level from, String message) {
        var id = verify("a:fail");
        project.run(
                "sh",
                "-c",
                "edit() { sed \"$2\" \"$1\" > new && mv new \"$1\"; }; cd artifacts/runs/" + id + " && " + damage);
        for (var level : Validation.Level.values()) {
            var answer = json("validate --level " + level, Validation.class);
            boolean found = from != null && level.compareTo(from) >= 0;
            assertThat(answer.path("valid").asBoolean())
                    .as(level + " " + answer)
                    .isEqualTo(!found);
            if (found) assertThat(answer.toString()).contains(message);
        }
    }

    @Test
    void gcKeepsTheNewestALiveRunAndTheLastThatPassedItsGate() {
        var passed = verify("a");
        Terminal.run(project, "gate-check");
        try (var live = new RunStore(new Project(project.root())).begin(Manifest.VERIFY, Selection.WHOLE)) {
            var old = verify("a:fail");
            var newest = verify("b:fail");
            assertThat(runs("gc").exit()).isEqualTo(2);
            assertThat(json("gc --keep-runs 1 --dry-run", RemovedRuns.class)
                            .path("removed")
                            .toString())
                    .isEqualTo("[\"" + old + "\"]");
            assertThat(json("gc --max-age-days 1", RemovedRuns.class).path("removed"))
                    .isEmpty();
            assertThat(ids()).hasSize(4);

            runs("gc --max-age-days 0");

            assertThat(ids()).containsExactly(newest, live.directory().id(), passed);
            assertThat(project.has("artifacts/runs/" + old)).isFalse();
        }
    }

    @Test
    void gcRemovesARunThatLostItsManifestButNotOneThatIsBeginningNorTheProjectsOwnFolders() {
        var kept = verify("a");
        var beginning = "artifacts/runs/run_" + (System.currentTimeMillis() + 600_000) + "_bbbbbb/logs/test.log";
        var own = List.of("artifacts/runs/run_1_resnet/manifest.json", "artifacts/runs/run_2_resnet/loss.csv");
        own.forEach(path -> project.write(path, "{}"));
        project.write("artifacts/runs/run_1700000000000_aaaaaa/logs/test.log", "left")
                .write(beginning, "");
        var folder =
                project.root().resolve(beginning.replace("/logs/test.log", "")).toFile();
        assertThat(folder.setLastModified(System.currentTimeMillis() + 600_000)).isTrue();

        assertThat(json("gc --keep-runs 1 --dry-run", RemovedRuns.class)
                        .path("removed")
                        .toString())
                .isEqualTo("[\"run_1700000000000_aaaaaa\"]");
        runs("gc --keep-runs 1");

        assertThat(project.has("artifacts/runs/run_1700000000000_aaaaaa")).isFalse();
        assertThat(project.has(beginning)).isTrue();
        assertThat(own).allMatch(project::has);
        assertThat(ids()).containsExactly(kept);
    }

    @Test
    void runsGoByThemselvesOnlyUnderARetentionSetting() {
        Stream.of("a", "b", "c").forEach(this::verify);
        assertThat(ids()).hasSize(3);
        project.replace(Config.PATH, "{\"runners\"", "{\"retention\": {\"keep_runs\": 2}, \"runners\"");
        var newest = verify("d");
        assertThat(ids()).hasSize(2).startsWith(newest);
    }

    @Test
    void doctorWarnsOfALargeStore() throws IOException {
        assertThat(Terminal.run(project, "doctor").out()).doesNotContain("runs gc");
        for (int run = 0; run <= 1000; run++)
            Files.createDirectories(
                    project.root().resolve("artifacts/runs/run_" + (1_700_000_000_000L + run) + "_aaaaaa"));
        var doctor = Terminal.run(project, "doctor");
        assertThat(doctor.out()).contains("1001 runs", "runs gc");
        assertThat(doctor.exit()).isZero();
    }
}
