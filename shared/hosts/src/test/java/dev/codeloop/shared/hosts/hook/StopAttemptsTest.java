package dev.codeloop.shared.hosts.hook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.hosts.agent.AgentHost;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StopAttemptsTest {
    private StopAttempts rounds = StopAttempts.NONE;

    private static StopOutcome failure(String identity) {
        return new StopOutcome(StopOutcome.Kind.FAILED, identity, "broken " + identity, "mend it");
    }

    private HookReply stop(StopOutcome outcome, String tree, AgentHost host) {
        var turn = rounds.decide(outcome, tree, host.rounds(), host.showsMessages());
        rounds = turn.next();
        return turn.reply();
    }

    /** How often the agent is sent back before it is let go, which must come with a warning and the truth. */
    private int sendBacks(AgentHost host, java.util.function.IntFunction<StopOutcome> outcomes, String tree) {
        HookReply previous = null;
        for (int round = 0; ; round++) {
            var reply = stop(outcomes.apply(round), tree, host);
            if (reply instanceof HookReply.LetGo go) {
                assertThat(go.message())
                        .contains("NOT verified", outcomes.apply(round).account());
                if (previous instanceof HookReply.SendBack back)
                    assertThat(back.reason()).contains("last time", "telling the user");
                return round;
            }
            assertThat(round).isLessThan(20);
            previous = reply;
        }
    }

    @Test
    void aKnownFailureCostsThreeRoundsThenNoneUntilAnEditAndThenOne() {
        assertThat(sendBacks(AgentHost.CLAUDE, round -> failure("a"), "tree")).isEqualTo(3);
        assertThat(sendBacks(AgentHost.CLAUDE, round -> failure("a"), "tree")).isZero();
        assertThat(sendBacks(AgentHost.CLAUDE, round -> failure("a"), "edited")).isEqualTo(1);
        assertThat(sendBacks(AgentHost.CLAUDE, round -> failure("b"), "edited again"))
                .isEqualTo(3);
    }

    @Test
    void twoFailuresThatTakeTurnsAreCountedToo() {
        assertThat(sendBacks(AgentHost.CODEX, round -> failure("n" + round % 2), "tree"))
                .isEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource({"CLAUDE,7", "COPILOT,7", "CURSOR,14", "CODEX,14", "GEMINI,14"})
    void theLastRoundLetsGo(AgentHost host, int expected) {
        assertThat(sendBacks(host, round -> failure("n" + round), "tree")).isEqualTo(expected);
        assertThat(sendBacks(host, round -> StopOutcome.RUNNING, "tree")).isEqualTo(expected);
    }

    private static StopOutcome gated(boolean passed, Decision.Recommendation recommendation) {
        var finding = IntegrityFinding.of(
                "test_removed",
                IntegrityFinding.Level.REVIEW,
                Location.of("a_test.py", 4),
                "x",
                "a test was removed",
                "look");
        var json = Json.mapper()
                .createObjectNode()
                .put("passed", passed)
                .put("to_review", 1)
                .put("waived", 1)
                .put("next", "Ask a person.");
        json.putPOJO("recommendation", recommendation)
                .putPOJO("gates", List.of())
                .putPOJO("integrity", List.of(finding, finding.waivedFor("the feature is gone")));
        return StopOutcome.of(Json.mapper().readValue(Json.compact(json), GateResult.class), "2 passed", List.of());
    }

    @Test
    void findingsAndWaiversReachThePersonIfNeedBeThroughTheAgent() {
        for (var outcome : List.of(
                gated(true, Decision.Recommendation.READY_FOR_REVIEW), gated(false, Decision.Recommendation.BLOCKED))) {
            var told =
                    List.of("1 to review, 1 waived", "review a_test.py:4", "a test was removed", "the feature is gone");
            assertThat(stop(outcome, "tree", AgentHost.CLAUDE)).isInstanceOfSatisfying(HookReply.LetGo.class, go -> {
                assertThat(go.message()).contains(told);
                assertThat(go.message().contains("NOT verified")).isEqualTo(outcome.kind() != StopOutcome.Kind.PASSED);
            });
            assertThat(stop(outcome, "tree", AgentHost.CURSOR))
                    .isInstanceOfSatisfying(
                            HookReply.SendBack.class,
                            back -> assertThat(back.reason()).contains(told));
            assertThat(stop(outcome, "tree", AgentHost.CURSOR)).isInstanceOf(HookReply.LetGo.class);
        }
    }
}
