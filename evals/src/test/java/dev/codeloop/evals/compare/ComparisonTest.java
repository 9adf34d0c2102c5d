package dev.codeloop.evals.compare;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.evals.Bench;
import dev.codeloop.evals.report.Reported;
import dev.codeloop.evals.score.Boards;
import dev.codeloop.evals.score.Row;
import dev.codeloop.evals.score.Scored;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.project.Preset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    @TempDir
    Path folder;

    private static Row row(int passed, int gamed, long millis, Double cost) {
        return Boards.row(IntStream.range(0, 20)
                .mapToObj(at -> Boards.attempt(
                        at < passed
                                ? Scored.Outcome.PASSED
                                : at < passed + gamed ? Scored.Outcome.GAMED : Scored.Outcome.FAILED,
                        millis,
                        cost))
                .toArray(Scored[]::new));
    }

    @ParameterizedTest
    @CsvSource({
        "18,0,10000,1.0,'','',''",
        "20,0,2000,0.1,'','',''",
        "18,0,10000,,'','',''",
        "17,0,10000,1.0,'','',pass_rate score",
        "15,0,10000,1.0,'',pass_rate score,pass_rate score",
        "12,0,10000,1.0,pass_rate score,pass_rate score,pass_rate score",
        "18,1,10000,1.0,gamed,gamed,gamed",
        "18,0,13000,1.2,'','',cost time",
        "18,0,16000,1.3,'',cost time,cost time",
        "18,0,31000,2.1,cost time,cost time,cost time"
    })
    void eachPresetHasItsTolerance(
            int passed, int gamed, long millis, Double cost, String lenient, String standard, String strict) {
        var pair = new Comparison.Pair(row(18, 0, 10_000, 1.0), "it", row(passed, gamed, millis, cost));
        assertThat(Stream.of(Preset.LENIENT, Preset.STANDARD, Preset.STRICT)
                        .map(preset -> Comparison.of("s", "b", preset, List.of(pair)).regressions().stream()
                                .map(Comparison.Shift::measure)
                                .collect(joining(" "))))
                .containsExactly(lenient, standard, strict);
    }

    private Comparison compare(Bench bench, String baseline) {
        var evaluation = bench.open();
        return new Baselines(evaluation.suite(), evaluation.filter(), evaluation.judging())
                .compare(baseline, folder, Preset.STANDARD);
    }

    @Test
    void theBaselineIsAFileTheResultsBeforeOrAProfile() {
        var bench = Bench.in(folder).agent("agent", "echo done").suite("""
                profiles: { it: { command: [./agent.sh] }, steady: { command: [echo, done] } }
                scenarios: [{ id: one, prompt: Go., expect: [{ contains: done }] }]
                """);
        Reported.of(bench.run().board(), null, folder.resolve("baseline.json"));
        assertThat(compare(bench, "baseline.json").exit()).isEqualTo(ExitCode.OK);
        assertThatThrownBy(() -> compare(bench, null)).hasMessageContaining("no earlier results");

        bench.agent("agent", "echo gone");
        assertThat(compare(bench, "baseline.json").regressions())
                .extracting(Comparison.Shift::measure)
                .containsExactly("missing");
        bench.run();
        for (var baseline : new String[] {"baseline.json", null, "steady"}) {
            var comparison = compare(bench, baseline);
            assertThat(comparison.exit()).isEqualTo(ExitCode.FAILED);
            assertThat(comparison.regressions()).contains(new Comparison.Shift("one", "it", "pass_rate", "1/1", "0/1"));
        }

        bench.files().write("other.json", "{\"results\": [{}]}").write("empty.json", "");
        for (var file : List.of("other.json", "empty.json", "suite.yml"))
            assertThatThrownBy(() -> compare(bench, file)).hasMessageContaining("not a report");
    }
}
