package dev.codeloop.evals.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.codeloop.evals.Bench;
import dev.codeloop.shared.base.text.Texts;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoringTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            0.75 § { id: met, weight: 3 }, { id: missed }                                    § passed     § 0.75
            0.76 § { id: met, weight: 3 }, { id: missed }                                    § failed     § 0.75
            0.5  § { id: met, weight: 3 }, { id: missed, threshold: 0.1 }                    § failed     § 0.75
            0    § { id: met }                                                               § failed     § 1
            0.7  § { id: met, weight: 0.7 }, { id: missed, weight: 0.3 }, { id: gate }       § passed     § 0.7
            0.5  § { id: met }, { id: missed }, { id: style, judge: Neat }                   § unmeasured § 0.333333
            0.7  § { id: met }, { id: missed }, { id: style, judge: Neat }                   § failed     § 0.333333
            0.3  § { id: met }, { id: missed }, { id: style, judge: Neat }                   § passed     § 0.333333
            0.3  § { id: met }, { id: missed }, { id: style, judge: Neat, threshold: 0.1 }   § unmeasured § 0.333333
            """)
    void aRubricWeighsWhatItNamesAndCountsNothingUnmeasured(
            double threshold, String criteria, String outcome, double score) {
        var bench = Bench.in(folder).suite("""
                profiles: { old: { recorded: old.jsonl } }
                scenarios: [{ id: one, prompt: Go., expect: [{ id: met, contains: done }, { id: missed, contains: gone }] }]
                rubric: { threshold: %s, criteria: [%s] }
                """.formatted(threshold, criteria));
        bench.files().write("old.jsonl", "{\"type\": \"message\", \"text\": \"done\"}");
        var scored = bench.only();
        assertThat(Texts.label(scored.outcome())).as(scored.reason()).isEqualTo(outcome);
        assertThat(scored.score()).isEqualTo(score);
    }

    /** The intervals are those of Newcombe (1998), table II, method 3. */
    @ParameterizedTest
    @CsvSource({"81,263,0.2553,0.3662", "15,148,0.0624,0.1605", "0,20,0,0.1611", "1,29,0.0061,0.1718"})
    void theIntervalIsWilsons(int passed, int attempts, double low, double high) {
        var made = IntStream.range(0, attempts)
                .mapToObj(at -> Boards.attempt(at < passed ? Scored.Outcome.PASSED : Scored.Outcome.FAILED, 1000, null))
                .toList();
        var row = Row.of(null, "it", attempts, made, null);
        assertThat(row.ciLow()).isCloseTo(low, within(0.0001));
        assertThat(row.ciHigh()).isCloseTo(high, within(0.0001));
    }

    @Test
    void aCostThatIsPartlyUnknownHasNoMean() {
        var row = Boards.row(
                Boards.attempt(Scored.Outcome.PASSED, 1000, 3.0), Boards.attempt(Scored.Outcome.TIMED_OUT, 5000, null));
        assertThat(row.meanCostUsd()).isNull();
        assertThat(row.cost()).isEqualTo("at least $1.50");
        assertThat(row.medianMs()).isEqualTo(3000);
    }
}
