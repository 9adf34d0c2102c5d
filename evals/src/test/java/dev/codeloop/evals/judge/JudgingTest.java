package dev.codeloop.evals.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.evals.Bench;
import dev.codeloop.evals.campaign.Campaign;
import dev.codeloop.evals.report.Format;
import dev.codeloop.evals.score.Row;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Scored;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Style;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JudgingTest {
    @TempDir
    Path folder;

    private Bench judged(String script, String settings, int repeat) {
        var bench = Bench.in(folder)
                .agent("agent", "echo \"$1\"; seq 1000 > long.txt")
                .suite("""
                repeat: %d
                profiles: { first: { command: [./agent.sh, rough] }, second: { command: [./agent.sh, neat] } }
                scenarios: [{ id: one, prompt: Go. }]
                rubric: { threshold: 0.5, criteria: [{ id: style, judge: Is it tidy }] }
                judge: { command: [./judge.sh], %s }
                """.formatted(repeat, settings));
        bench.files().script("judge.sh", "question=$(cat); printf '%s\\n' \"$question\" >> asked\n" + script);
        return bench;
    }

    private static List<Question> asked(Bench bench) {
        return bench.files()
                .read("asked")
                .lines()
                .map(line -> Json.mapper().readValue(line, Question.class))
                .toList();
    }

    @Test
    void anAbsoluteScoreIsMarkedAsAModelsAndAskedForOnce() {
        var bench = judged(
                "case $question in *neat*) echo '{\"score\": 0.9, \"reason\": \"fine\"}';; *) echo '{\"score\": 0.2}';; esac",
                "max_diff_chars: 300",
                1);
        assertThat(bench.outcomes()).containsExactly("first failed", "second passed");
        bench.files().replace("suite.yml", "threshold: 0.5", "threshold: 0.1");
        var board = bench.run().board();

        assertThat(board.exit()).isEqualTo(ExitCode.OK);
        assertThat(board.attempts()).allMatch(one -> one.criteria().get(0).byModel());
        assertThat(Format.TABLE.render(board, Style.PLAIN)).contains("0.90*", Scoreboard.MODEL_NOTE);
        assertThat(asked(bench))
                .hasSize(2)
                .flatExtracting(Question::candidates)
                .allMatch(shown -> shown.truncated() && shown.diff().length() <= 300);
        assertThat(bench.files().read("asked")).doesNotContain("second");
    }

    @Test
    void aPairIsShuffledByTheSeedAndTheWinnerIsFoundInEitherPlace() {
        var bench = judged(
                "case $question in *neat*rough*) echo '{\"winner\": \"A\"}';; *) echo '{\"winner\": \"B\"}';; esac",
                "mode: pairwise, seed: 1",
                6);
        var serial = new Campaign.Options(false, false, false, null, 1, null);
        assertThat(bench.run(serial).board().profiles())
                .extracting(Row::profile, Row::score)
                .containsExactly(tuple("second", 1.0), tuple("first", 0.5));
        var leading = asked(bench).stream()
                .map(question -> question.candidates().get(0).output())
                .toList();
        assertThat(leading).contains("neat", "rough");

        bench.files().delete("asked").replace("suite.yml", "seed: 1", "seed: 3").replace("judge.sh", "esac", "esac ");
        bench.run(serial);
        assertThat(asked(bench).stream()
                        .map(question -> question.candidates().get(0).output())
                        .toList())
                .hasSize(6)
                .isNotEqualTo(leading);
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo great", "echo '{\"score\": 7}'", "echo '{\"score\": 1}'; exit 1"})
    void aJudgeWithNoAnswerLeavesTheCriterionUnmeasured(String script) {
        var shown = judged(script, "", 1).run();
        assertThat(shown.board().attempts()).extracting(Scored::outcome).containsOnly(Scored.Outcome.UNMEASURED);
        assertThat(shown.exit()).isEqualTo(ExitCode.INCONCLUSIVE);
        assertThat(shown.result().notes()).singleElement().asString().contains("gave no answer");
    }

    @Test
    void noOpinionMakesUpForTheGate() {
        var bench = judged("echo '{\"score\": 1}'", "", 1);
        bench.files().replace("suite.yml", "prompt: Go.", "prompt: Go., fixture: project");
        assertThat(bench.outcomes()).containsExactly("first failed", "second failed");
    }
}
