package dev.codeloop.shared.engine.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WaiverDecisionTest {
    private static final IntegrityFinding SIGN = finding("suppression_added");
    private static final IntegrityFinding UNREPLAYED = finding(IntegrityFinding.REPLAY_FAILED);

    private static IntegrityFinding finding(String rule) {
        return IntegrityFinding.of(rule, IntegrityFinding.Level.REVIEW, Location.of("a.py"), "", "seen", "look");
    }

    private static Decision waiving(IntegrityResult found, Preset preset, IntegrityFinding waived) {
        var gate = Gatekeeper.gateOf(new TestIntegrity(), TestIntegrity.judge(found, preset), preset);
        assertThat(gate.fallsShort()).isTrue();
        var earlier = new Decision(false, 0, Decision.Recommendation.CONTINUE_FIXING, List.of(gate), "", "");
        return new WaiverDecision(earlier, found.findings(), 0, preset, preset.threshold())
                .with(found.waiving(Map.of(waived.id(), "meant")).findings());
    }

    @Test
    void noWaiverStandsInForAReplayThatWasPutOff() {
        assertThat(waiving(new IntegrityResult(List.of(SIGN), "the tests cannot run yet"), Preset.STANDARD, SIGN)
                        .passed())
                .isFalse();
    }

    @Test
    void aReplayThatFailedNeedsAWaiverOfItsOwn() {
        var found = new IntegrityResult(List.of(SIGN, UNREPLAYED), null);
        assertThat(waiving(found, Preset.STANDARD, SIGN).passed()).isFalse();
        assertThat(waiving(found, Preset.STANDARD, UNREPLAYED).passed()).isTrue();
        assertThat(waiving(found, Preset.STRICT, UNREPLAYED).recommendation())
                .isEqualTo(Decision.Recommendation.BLOCKED);
    }
}
