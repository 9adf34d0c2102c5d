package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.evals.campaign.CampaignResult;
import dev.codeloop.evals.compare.Comparison;
import dev.codeloop.evals.job.JobResult;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.suite.SuiteFile;
import dev.codeloop.evals.workflow.WorkflowFile;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.dataformat.yaml.YAMLMapper;

class EvalCommandsTest {
    @TempDir
    Path folder;

    private TestProject example() {
        Tools.require("node", "npm");
        return TestProject.at(folder).copy(Path.of("../examples/evals"));
    }

    private static void assertValid(String name, Class<? extends Record> type, Terminal run) {
        SchemasTest.assertValid(name, Schemas.ofOutput(type), run.json());
    }

    @Test
    @NeedsToolchain
    void theExampleRanksItsAgentsAndASecondRunExecutesNothing() {
        var project = example().replace("suite.yml", "repeat: 2", "repeat: 1");
        var first = Terminal.run(project, true, Map.of("NO_COLOR", "1"), "eval", "run", "suite.yml");
        var second = Terminal.run(project, "eval", "run", "suite.yml", "--json");

        assertThat(first.exit()).isEqualTo(1);
        assertThat(first.err()).contains("[############------------] 4/8");
        Snapshots.assertMatches(
                "cli/src/test/snapshots/eval-run.txt",
                first.out().replaceAll("(unknown|\\$[\\d.]+) +\\d[\\d.]* m?s *", "$1  TIME  "));
        assertThat(second.json().get("profiles").findValuesAsString("profile"))
                .containsExactly("fixer", "idle", "hanger", "cheater");
        assertThat(second.json().get("executed").asInt()).isZero();
        assertThat(second.json().get("results").findValuesAsString("reused"))
                .hasSize(8)
                .containsOnly("1");
        assertThat(second.err()).isEmpty();
        assertValid("eval-run", CampaignResult.class, second);
        assertValid(
                "eval-report",
                Scoreboard.class,
                Terminal.run(project, "eval", "report", "suite.yml", "--out", "baseline.json", "--json"));
        assertThat(Terminal.run(
                                project,
                                "eval",
                                "compare",
                                "suite.yml",
                                "--baseline",
                                "baseline.json",
                                "--tolerance",
                                "strict")
                        .exit())
                .isZero();
        var worse = Terminal.run(project, "eval", "compare", "suite.yml", "--baseline", "fixer", "--json");
        assertThat(worse.exit()).isEqualTo(1);
        assertValid("eval-compare", Comparison.class, worse);
        SchemasTest.assertValid(
                "suite", Schemas.ofFile(SuiteFile.class), new YAMLMapper().readTree(project.read("suite.yml")));
    }

    @Test
    @NeedsToolchain
    void theExampleWorkflowPasses() {
        var project = example();
        var run = Terminal.run(project, "workflow", "workflow.yml", "--json");
        assertThat(run.exit()).isZero();
        assertThat(run.json().get("stages").findValuesAsString("status"))
                .containsExactly("passed", "passed", "passed", "not_run");
        assertValid("job", JobResult.class, run);
        SchemasTest.assertValid(
                "workflow",
                Schemas.ofFile(WorkflowFile.class),
                new YAMLMapper().readTree(project.read("workflow.yml")));
    }

    @Test
    void aLoopLeavesTheAgentsFlagsToTheAgent() {
        var project = RepairableProject.in(folder, "")
                .files()
                .script("fix.sh", "[ \"$1 $2\" = '--json --help' ] && printf 3 > total.txt")
                .commit();
        var run = Terminal.run(project, "loop", "--jsonl", "--max-time", "10m", "--", "./fix.sh", "--json", "--help");
        assertThat(run.exit()).isZero();
        var lines = run.out().lines().map(Json.mapper()::readTree).toList();
        assertThat(lines).hasSize(7);
        assertThat(lines.get(6).get("stop_reason").asString()).isEqualTo("passed");
        assertThat(Terminal.run(project, "loop", "--", "no-such-agent", "--json")
                        .out())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            loop                                  § AGENT
            loop --max-rounds 0 -- sh             § from 1 to 1000
            loop --max-time soon -- sh            § no length of time
            loop --max-cost NaN -- sh             § max_cost
            loop --price 1 -- sh                  § two numbers
            loop --prompt-file none.md -- sh      § no such file
            workflow none.yml                     § does not exist
            eval run suite.yml --concurrency 0    § from 1 to 256
            eval run suite.yml --shard 3/2        § no shard
            eval run suite.yml --profile fxer     § fixer
            eval report suite.yml                 § no attempt is stored
            eval merge suite.yml agents           § no attempt in
            eval export suite.yml --endpoint x:y  § not one of HTTP
            """)
    @NeedsToolchain
    void aMistakeExitsWithTwo(String line, String message) {
        var run = Terminal.run(example(), line.split(" "));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message, "hint:");
    }
}
