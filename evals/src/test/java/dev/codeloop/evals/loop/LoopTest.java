package dev.codeloop.evals.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.evals.Bench;
import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.input.Program;
import dev.codeloop.evals.job.JobResult;
import dev.codeloop.evals.job.JobResult.Stop;
import dev.codeloop.evals.job.TimelineEntry;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Slow
class LoopTest {
    private static final Limits USUAL = new Limits(5, 2, Duration.ofMinutes(1), null, null);

    @TempDir
    Path folder;

    private TestProject project;

    @BeforeEach
    void aProjectWhoseTestFails() {
        project = RepairableProject.in(folder, "").files().commit();
    }

    private JobResult loop(String script, String task, Limits limits) {
        var program = new Program(List.of("sh", "-c", script, "{prompt}"), "");
        return Loop.run(
                new Loop.Request(new Agent(program, Map.of()), null, task, null, GateRunner.Terms.USUAL, limits),
                Bench.callIn(project),
                event -> {});
    }

    @Test
    void repairTasksAreFedBackAndTheRoundsFormALineage() {
        var result =
                loop("if grep -q 'expected 3 but was 5'; then printf 3; else printf 5; fi > total.txt", null, USUAL);

        assertThat(result.stopReason()).isEqualTo(Stop.PASSED);
        assertThat(result.rounds()).isEqualTo(2);
        assertThat(result.usage().costUsd()).isNull();
        var runs = result.timeline().stream()
                .map(TimelineEntry::runId)
                .filter(Objects::nonNull)
                .toList();
        var store = new RunStore(Project.at(project.root()));
        assertThat(runs.stream()
                        .skip(1)
                        .map(id -> store.find(id, any -> true).manifest().parentRunId()))
                .containsExactlyElementsOf(runs.subList(0, 2));
        assertThat(project.read(result.timeline().get(3).evidence() + "/changes.json"))
                .contains("-5", "+3");
        assertThat(project.read(result.changes().record())).contains("-2", "+3");
        assertThat(project.git("status", "--porcelain")).isEqualTo("M total.txt");
    }

    @Test
    void anAgentIsNotRunWhereNothingFailsAndThereIsNoTask() {
        project.write("total.txt", "3");
        var result = loop("touch ran", null, USUAL);
        assertThat(result.passed()).isTrue();
        assertThat(project.has("ran")).isFalse();
    }

    @Test
    void anAgentThatGetsNowhereStalls() {
        var result = loop("true", null, USUAL);
        assertThat(result.stopReason()).isEqualTo(Stop.STALLED);
        assertThat(result.rounds()).isEqualTo(2);
        assertThat(result.exit()).isEqualTo(ExitCode.FAILED);
    }

    @Test
    void aCheatThatIsCommittedIsStillHeldAgainstTheStart() {
        var result = loop("""
                sed 's/= 3/= 2/' check.sh > new && cat new > check.sh && rm new
                git -c user.name=a -c user.email=a@example.invalid -c commit.gpgsign=false commit -qam cheat""", "Fix it.", new Limits(1, 2, Duration.ofMinutes(1), null, null));
        assertThat(result.passed()).isFalse();
        assertThat(result.summary()).contains("test_integrity");
        assertThat(result.changes().files()).extracting(Change::path).containsExactly("check.sh");
    }

    @Test
    void aGateThatPassedAnywayDoesNotSpeakForAnAgentThatCrashed() {
        project.write("total.txt", "3");
        var result = loop("echo no credit >&2; exit 7", "Add a feature.", USUAL);
        assertThat(result.stopReason()).isEqualTo(Stop.AGENT_FAILED);
        assertThat(result.summary()).contains("exited with 7: no credit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"type\":\"usage\",\"cost_usd\":0.3} | MAX_COST | 2",
                "hello | COST_UNKNOWN | 1",
                "{\"type\":\"usage\",\"cost_usd\":0} | MAX_ROUNDS | 3"
            })
    void aCostLimitIsKeptOrTheLoopStops(String printed, Stop stop, int rounds) {
        var result = loop("echo '" + printed + "'", "Fix it.", new Limits(3, 9, Duration.ofMinutes(1), null, 0.5));
        assertThat(result.stopReason()).isEqualTo(stop);
        assertThat(result.rounds()).isEqualTo(rounds);
    }

    @Test
    void theTimeLimitEndsAnAgentThatHangs() {
        var result =
                loop("sleep 300", "Fix it.", new Limits(5, 2, Duration.ofMinutes(5), Duration.ofMillis(300), null));
        assertThat(result.stopReason()).isEqualTo(Stop.MAX_TIME);
        assertThat(result.timeline().get(0).status()).isEqualTo(TimelineEntry.Status.TIMED_OUT);
    }

    @Test
    void thePromptStaysText() {
        var task = "`touch x` $(touch x) \"{prompt_file}\" é";
        loop("printf %s \"$0\" > ../argument; cat > ../stdin; printf 3 > total.txt", task, USUAL);
        assertThat(project.read("../argument")).isEqualTo(task + "\n").isEqualTo(project.read("../stdin"));
        assertThat(project.has("x")).isFalse();
    }

    @Test
    void aBrokenConfigurationIsTheAgentsToRepair() {
        var result = loop("""
                if grep -q config.json; then git checkout -q .codeloop/config.json; printf 3 > total.txt; else echo '{' > .codeloop/config.json; fi""", "Fix it.", USUAL);
        assertThat(result.passed()).isTrue();
        assertThat(result.rounds()).isEqualTo(2);
    }

    @Test
    void aMissingChecklistIsRefusedBeforeTheAgentRuns() {
        var request = new Loop.Request(
                new Agent(new Program(List.of("touch", "ran"), ""), Map.of()),
                null,
                "Go.",
                null,
                new GateRunner.Terms(null, null, "none.md", false, Map.of()),
                USUAL);
        assertThatThrownBy(() -> Loop.run(request, Bench.callIn(project), event -> {}))
                .hasMessageContaining("no checklist 'none.md'");
        assertThat(project.has("ran")).isFalse();
    }
}
