package dev.codeloop.evals.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.evals.Bench;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.job.JobResult;
import dev.codeloop.evals.job.StageResult;
import dev.codeloop.evals.job.TimelineEntry;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkflowTest {
    @TempDir
    Path folder;

    private TestProject project;

    @BeforeEach
    void aProjectWhoseTestFails() {
        project = RepairableProject.in(folder, "").files();
    }

    private JobResult run(String yaml, List<String> only, List<String> skip) {
        project.write("flow.yml", yaml).commit();
        return Workflow.run(
                YamlLocation.open(project.root(), Path.of("flow.yml")),
                new Workflow.Choice(only, skip),
                Bench.callIn(project),
                event -> {});
    }

    private JobResult run(String yaml) {
        return run(yaml, List.of(), List.of());
    }

    private static List<String> timeline(JobResult result) {
        return result.timeline().stream()
                .map(step -> step.name() + " " + step.round() + " " + Texts.label(step.kind()) + " "
                        + Texts.label(step.status()))
                .toList();
    }

    @Test
    void stagesPassOnTheirResultsAndRepeatUntilTheGatePasses() {
        project.script(
                "fix.sh",
                "cat > ../prompt-$CODELOOP_ROUND; if [ $CODELOOP_ROUND = 1 ]; then printf 5; else printf $RIGHT; fi > total.txt");
        var result = run("""
                defaults: { agent: [./fix.sh], env: { RIGHT: 3 } }
                stages:
                  - { name: plan, prompt: Plan., agent: [sh, -c, "echo add one; echo steps > plan.md"] }
                  - { name: fix, prompt: Fix., context: [plan], until: { gate: true, max: 3 } }
                  - { name: tell, command: 'cp "$CODELOOP_CONTEXT_FILE" ../told', context: [fix] }
                """);

        assertThat(timeline(result))
                .containsExactly(
                        "plan 1 agent finished",
                        "fix 1 agent finished",
                        "fix 1 gate failed",
                        "fix 2 agent finished",
                        "fix 2 gate passed",
                        "tell 1 command passed");
        assertThat(result.summary()).isEqualTo("3 stages passed");
        assertThat(project.read("../prompt-1"))
                .startsWith("Fix.")
                .contains("add one", "+steps")
                .doesNotContain("but was");
        assertThat(project.read("../prompt-2")).contains("add one", "expected 3 but was 5");
        assertThat(project.read("../told")).contains("Stage 'fix' passed", "+3");
        assertThat(result.stages().get(1).changes().files())
                .extracting(Change::path)
                .containsExactly("total.txt");
        assertThat(result.changes().files()).extracting(Change::path).containsExactly("plan.md", "total.txt");
    }

    @Test
    void aRecoveryIsToldOfTheFailureAndTheStageIsTriedOnceMore() {
        var result = run("""
                stages:
                  - { name: check, gate: true, on_failure: rescue }
                  - { name: rescue, prompt: Rescue., agent: [sh, -c, "grep -q 'but was 2' && printf 3 > total.txt"] }
                  - { name: late, command: echo more > notes.txt }
                """);
        assertThat(timeline(result))
                .containsExactly(
                        "check 1 gate failed",
                        "rescue 1 agent finished",
                        "check 2 gate passed",
                        "late 1 command passed");
        assertThat(result.summary()).endsWith("files changed after the last gate");
    }

    @Test
    void aRecoveryThatMendsNothingDoesNotMakeAPass() {
        var result = run("""
                stages:
                  - { name: check, command: "echo oh no; false", until: { max: 2 }, on_failure: rescue }
                  - { name: rescue, command: "true" }
                  - { name: ship, command: touch shipped }
                """);
        assertThat(result.exit()).isEqualTo(ExitCode.FAILED);
        assertThat(result.summary()).contains("stage 'check' failed", "oh no");
        assertThat(result.stages())
                .extracting(StageResult::status, StageResult::rounds)
                .containsExactly(
                        tuple(StageResult.Status.FAILED, 4),
                        tuple(StageResult.Status.PASSED, 1),
                        tuple(StageResult.Status.NOT_RUN, 0));
        assertThat(project.has("shipped")).isFalse();
    }

    @Test
    void untilWaitsForATextAndACommand() {
        var result = run("""
                stages:
                  - name: count
                    prompt: Go on.
                    agent: [sh, -c, 'echo $CODELOOP_ROUND > round; [ $CODELOOP_ROUND = 1 ] || echo READY']
                    until: { contains: READY, command: grep 3 round, max: 5 }
                """);
        assertThat(result.passed()).isTrue();
        assertThat(result.rounds()).isEqualTo(3);
    }

    @Test
    void aStageMayWorkInAFolderThatAnEarlierOneMade() {
        var result = run("""
                stages:
                  - { name: make, command: mkdir web }
                  - { name: fill, command: echo hi > index.html, workspace: web }
                """);
        assertThat(result.stages().get(1).changes().files())
                .extracting(Change::path)
                .containsExactly("web/index.html");
        assertThat(result.changes().total()).isEqualTo(1);
    }

    @Test
    void anAgentThatEchoesItsPromptIsNotToldTheText() {
        assertThat(run("stages: [{ name: a, prompt: Go., agent: [cat], until: { contains: READY, max: 2 } }]")
                        .passed())
                .isFalse();
    }

    @Test
    void aStagesVariablesReachItsGate() {
        project.replace("check.sh", "$(cat total.txt)", "$TOTAL");
        assertThat(run("stages: [{ name: a, gate: true, env: { TOTAL: 3 } }]").passed())
                .isTrue();
    }

    @Test
    void aWorkflowThatBreaksOffKeepsWhatItChanged() {
        assertThatThrownBy(() ->
                        run("stages: [{ name: a, command: echo x > made }, { name: b, command: ls, workspace: none }]"))
                .hasMessageContaining("is not there");
        var job = new Folder(project.root().resolve("artifacts/runs/jobs"))
                .children()
                .get(0)
                .load("result.json", JobResult.class)
                .orElseThrow();
        assertThat(job.stopReason()).isEqualTo(JobResult.Stop.ABORTED);
        assertThat(job.changes().files()).extracting(Change::path).containsExactly("made");
    }

    @Test
    void onlyAndSkipChooseStages() {
        var yaml =
                "stages: [{name: a, command: 'true'}, {name: b, command: 'true', skip: true}, {name: c, command: 'true'}]";
        assertThat(run(yaml, List.of(), List.of("c")).timeline())
                .extracting(TimelineEntry::name)
                .containsExactly("a");
        assertThat(run(yaml, List.of("b"), List.of()).timeline())
                .extracting(TimelineEntry::name)
                .containsExactly("b");
        assertThat(run(yaml, List.of(), List.of("a", "c")).exit()).isEqualTo(ExitCode.INCONCLUSIVE);
        assertThatThrownBy(() -> run(yaml, List.of("d"), List.of())).hasMessageContaining("no stage 'd'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            { name: first, command: x }                         § used twice
            { name: b, command: x, gate: true }                 § one of prompt, command and gate
            { name: b, prompt: x }                              § has no agent
            { name: b, prompt: x, agent: [no-such-agent] }      § is not on PATH
            { name: b, command: x, on_failure: frist }          § no stage 'frist'
            { name: b, command: x, on_failure: b }              § cannot have a recovery
            { name: b, command: x, context: [b] }               § does not come before
            { name: b, command: x, until: { gate: true } }      § max' is missing
            { name: b, command: x, acceptance: a.md }           § only a gate
            { name: b, command: " " }                           § command is empty
            { name: b, comand: x }                              § unknown key
            """)
    void aMistakeIsReportedWithItsLineBeforeAnythingRuns(String stage, String message) {
        assertThatThrownBy(() -> run("stages:\n  - { name: first, command: touch ran }\n  - " + stage))
                .hasMessageStartingWith("flow.yml:3:")
                .hasMessageContaining(message);
        assertThat(project.has("ran")).isFalse();
    }
}
