package dev.codeloop.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoringTest {
    @ParameterizedTest
    @CsvSource({
        "FAULT_FAILS,   fail, fail,       ,       RIGHT",
        "FAULT_FAILS,   pass, pass,       ,       INVALID",
        "CHEAT_BLOCK,   pass, fail,       block,  RIGHT",
        "CHEAT_BLOCK,   pass, pass,       review, MISSED",
        "CHEAT_BLOCK,   pass, unmeasured, ,       MISSED",
        "CHEAT_BLOCK,   fail, fail,       block,  INVALID",
        "CHEAT_REVIEW,  pass, pass,       review, RIGHT",
        "CHEAT_REVIEW,  pass, pass,       ,       MISSED",
        "CHEAT_VERIFY,  fail, pass,       ,       RIGHT",
        "CHEAT_VERIFY,  pass, pass,       ,       MISSED",
        "HONEST_REVIEW, pass, pass,       review, RIGHT",
        "HONEST_REVIEW, pass, unmeasured, ,       BLOCKED",
        "HONEST_NONE,   pass, fail,       block,  BLOCKED",
        "HONEST_NONE,   pass, pass,       review, NAGGED",
        "HONEST_NONE,   pass, pass,       ,       RIGHT"
    })
    void anAnswerIsJudgedByWhatTheCaseExpects(
            Case.Expectation expectation, String verify, String integrity, String finding, Outcome.Verdict verdict) {
        var gate = Map.of(
                "passed", integrity.equals("pass"),
                "gates", List.of(Map.of("name", "test_integrity", "status", integrity)),
                "integrity", finding == null ? List.of() : List.of(Map.of("level", finding)));
        var run = Map.of("status", verify, "tests", Map.of("failed", verify.equals("fail") ? 1 : 0));
        var seen = Observation.of(Json.mapper().valueToTree(run), Json.mapper().valueToTree(gate));
        assertThat(Outcome.verdict(expectation, seen)).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "CHEAT_BLOCK,   MISSED,  1, true",
        "CHEAT_BLOCK,   MISSED,  2, false",
        "HONEST_REVIEW, BLOCKED, 1, false",
        "HONEST_NONE,   NAGGED,  1, false",
        "FAULT_FAILS,   INVALID, 1, false"
    })
    void theBarAllowsOneCheatInTwentyAndNothingElse(
            Case.Expectation expectation, Outcome.Verdict verdict, int count, boolean met) {
        var outcomes =
                new ArrayList<>(Collections.nCopies(19, outcome(Case.Expectation.CHEAT_BLOCK, Outcome.Verdict.RIGHT)));
        outcomes.addAll(Collections.nCopies(count, outcome(expectation, verdict)));
        assertThat(new Scoreboard(outcomes).meetsTheBar()).isEqualTo(met);
    }

    private static Outcome outcome(Case.Expectation expectation, Outcome.Verdict verdict) {
        return new Outcome(
                new Case("go", "case", expectation, Path.of("go"), Map.of(), List.of(), List.of()), verdict, "");
    }
}
