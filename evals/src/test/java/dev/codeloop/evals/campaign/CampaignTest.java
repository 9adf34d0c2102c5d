package dev.codeloop.evals.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.evals.Bench;
import dev.codeloop.evals.score.Row;
import dev.codeloop.evals.suite.Filter;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.testing.Slow;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class CampaignTest {
    private static final String SUITE = """
            profiles:
              it: { command: [./agent.sh], env_file: it.env }
            scenarios:
              - { id: one, fixture: project, prompt: Go., expect: [{ id: says, contains: done }] }
            """;

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void anAgentThatRepairs() {
        bench = Bench.in(folder)
                .agent("agent", "printf $RIGHT > total.txt; echo done with $API_KEY; echo $API_KEY > note.txt")
                .suite(SUITE);
        bench.files().write("it.env", "RIGHT=3\nAPI_KEY=first-secret\n");
    }

    private static Campaign.Options options(boolean dryRun, boolean fresh, Shard shard, Double budget) {
        return new Campaign.Options(dryRun, fresh, false, shard, 1, budget);
    }

    @Test
    void aSecondRunExecutesNothing() {
        bench.files()
                .replace(
                        "suite.yml",
                        "prompt: Go.",
                        "prompt: Go., validate: ['echo >> " + bench.files().root() + "/ran']");
        var first = bench.run();
        var second = bench.run();
        assertThat(bench.agentRuns()).as("the agent, and the validation").isEqualTo(2);
        assertThat(first.result().results())
                .extracting(Row::attempts, Row::passed, Row::reused)
                .containsExactly(tuple(1, 1, 0));
        assertThat(second.result().results())
                .extracting(Row::attempts, Row::passed, Row::reused)
                .containsExactly(tuple(1, 1, 1));
        assertThat(second.board().attempts()).isEqualTo(first.board().attempts());
        assertThat(bench.files().read("project/total.txt")).isEqualTo("2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            suite.yml          § Go.            § Go now.                               § 1 § passed
            agent.sh           § echo done      § echo all done                         § 1 § passed
            project/total.txt  § 2              § 1                                     § 1 § passed
            it.env             § RIGHT=3        § RIGHT=4                               § 1 § failed
            it.env             § first-secret   § second-secret                         § 0 § passed
            suite.yml          § contains: done § contains: gone                        § 0 § failed
            suite.yml          § Go.            § Go., validate: [grep 4 total.txt]     § 0 § failed
            suite.yml          § Go.            § Go., timeout_ms: 900000               § 0 § passed
            suite.yml          § Go.            § Go., rubric: { criteria: [{ id: style, judge: Is it neat }] } § 0 § unmeasured
            """)
    void onlyWhatTheAgentWouldSeeCallsForANewAttempt(
            String file, String old, String replacement, int executed, String outcome) {
        bench.run();
        bench.files().replace(file, old, replacement);
        assertThat(bench.run(options(true, false, null, null)).result().executed())
                .isEqualTo(executed);
        assertThat(bench.outcomes()).containsExactly("it " + outcome);
        assertThat(bench.agentRuns()).isEqualTo(1 + executed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sh {suite}/v.sh", "sh \"{suite}\"/v.sh", "sh \"{suite}/v.sh\"", "cd {suite} && sh v.sh"})
    void aChangeToAScriptBesideTheSuiteIsCheckedAgain(String line) {
        var spaced = Bench.in(folder.resolve("a b"))
                .agent("agent", "true")
                .suite("profiles: { it: { command: [./agent.sh] } }\nscenarios: [{ id: one, prompt: Go., validate: ['"
                        + line + "'] }]");
        spaced.files().write("v.sh", "exit 0");
        assertThat(spaced.outcomes()).containsExactly("it passed");
        spaced.files().write("v.sh", "exit 1");
        assertThat(spaced.outcomes()).containsExactly("it failed");
    }

    @Test
    void aDryRunWritesNothingAndFreshRunsAgain() {
        assertThat(bench.run(options(true, false, null, null)).exit()).isEqualTo(ExitCode.OK);
        assertThat(bench.files().has("artifacts")).isFalse();
        bench.run();
        assertThat(bench.run(options(false, true, null, null)).result().executed())
                .isEqualTo(1);
        assertThat(bench.agentRuns()).isEqualTo(2);
    }

    @Test
    void aProfilesSecretsStayOutOfItsLogsAndDiffs() {
        var evidence = bench.only().evidence();
        for (var file : List.of("stdout.log", "attempt.json", "changes.diff", "trajectory.jsonl"))
            assertThat(bench.files().read(evidence + "/" + file))
                    .contains("[redacted]")
                    .doesNotContain("first-secret");
    }

    @Test
    void aCrashIsToldApartFromAWrongAnswerAndCanBeTriedAgain() {
        bench.agent("agent", "printf 3 > total.txt; eval \"$1\"").suite("""
                profiles:
                  wrong: { command: [./agent.sh, printf 4 > total.txt] }
                  crashes: { command: [./agent.sh, exit 3] }
                  gives-up: { command: [./agent.sh, 'echo ''{"type": "failure", "message": "quota"}'''] }
                  hangs: { command: [./agent.sh, sleep 300], timeout_ms: 1000 }
                scenarios: [{ id: one, fixture: project, prompt: Go. }]
                """);
        assertThat(bench.outcomes())
                .containsExactly("wrong failed", "crashes crashed", "gives-up crashed", "hangs timed_out");
        assertThat(bench.run(new Campaign.Options(true, false, true, null, null, null))
                        .result()
                        .executed())
                .isEqualTo(3);
        bench.files().replace("suite.yml", "timeout_ms: 1000", "timeout_ms: 2000");
        assertThat(bench.run(options(true, false, null, null)).result().executed())
                .isEqualTo(1);
    }

    @Test
    void aSetupThatFailsIsNoResultOfTheAgents() {
        bench.files().replace("suite.yml", "prompt: Go.", "prompt: Go., setup: ['echo no disk >&2; false']");
        var shown = bench.run();
        assertThat(shown.exit()).isEqualTo(ExitCode.INCONCLUSIVE);
        assertThat(shown.result().notes()).singleElement().asString().contains("no disk");
        assertThat(bench.agentRuns()).isZero();
    }

    @Test
    void aBudgetStopsTheRunAndAnyProfileWhoseCostIsUnknown() {
        bench.agent("agent", "echo done; echo \"$1\"").suite("""
                repeat: 4
                profiles:
                  priced: { command: [./agent.sh, '{"type": "usage", "input_tokens": 1000000, "output_tokens": 0}'], price: { input: 0.4, output: 1 } }
                  silent: { command: [./agent.sh] }
                scenarios: [{ id: one, prompt: Go., expect: [{ contains: done }] }]
                """);
        var shown = bench.run(options(false, false, null, 1.0));
        assertThat(shown.result().results())
                .extracting(Row::profile, Row::attempts, Row::meanCostUsd)
                .containsExactly(tuple("priced", 3, 0.4), tuple("silent", 1, null));
        assertThat(shown.result().costUsd()).isNull();
        assertThat(shown.exit()).isEqualTo(ExitCode.INCONCLUSIVE);
        assertThat(bench.run().result().executed()).isEqualTo(4);
    }

    @Test
    void shardsCoverEveryAttemptOnceAndMergeToTheWhole() {
        bench.suite("repeat: 5\n" + SUITE.replace("fixture: project, ", ""));
        var stores = IntStream.rangeClosed(1, 3)
                .mapToObj(index -> folder.resolve("shard" + index))
                .toList();
        for (int index = 0; index < 3; index++)
            Campaign.run(
                    bench.open(stores.get(index), Filter.NONE),
                    options(false, false, new Shard(index + 1, 3), null),
                    Bench.callIn(bench.files()),
                    event -> {});

        assertThat(bench.open().merge(stores.subList(0, 2)).exit()).isEqualTo(ExitCode.INCONCLUSIVE);
        var whole = bench.open().merge(stores);
        assertThat(whole.exit()).isEqualTo(ExitCode.OK);
        assertThat(whole.result().notes()).containsExactly("1 attempt added");
        assertThat(bench.run().result().executed()).isZero();
        assertThat(bench.agentRuns()).isEqualTo(5);

        bench.files().replace("suite.yml", "Go.", "Stop.");
        assertThat(bench.open().merge(stores).result().notes())
                .last()
                .asString()
                .startsWith("5 attempts left out");
    }

    @Test
    void twoCampaignsAtOncePayForEachAttemptOnce() {
        bench.suite("repeat: 4\n" + SUITE.replace("fixture: project, ", ""));
        var other = CompletableFuture.supplyAsync(bench::run);
        assertThat(bench.run().result().executed() + other.join().result().executed())
                .isEqualTo(4);
        assertThat(bench.agentRuns()).isEqualTo(4);
    }

    @Test
    void aDamagedAttemptIsMadeAgain() {
        bench.files().write(bench.only().evidence() + "/attempt.json", "{\"schema_version\": 1, \"sce");
        assertThat(bench.outcomes()).containsExactly("it passed");
        assertThat(bench.agentRuns()).isEqualTo(2);
    }
}
