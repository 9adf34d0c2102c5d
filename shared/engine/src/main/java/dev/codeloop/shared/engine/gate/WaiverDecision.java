package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import java.util.List;

/**
 * Recomputes a decision after a person has waived findings, from the earlier decision alone. Collecting the facts again
 * could run the project's code, which a process that holds a token must not do.
 *
 * @param findings the findings of the earlier decision
 * @param flaky how many tests are flaky
 */
record WaiverDecision(Decision earlier, List<IntegrityFinding> findings, int flaky, Preset preset, double threshold) {
    /** @param waived the same findings, with the new waivers */
    Decision with(List<IntegrityFinding> waived) {
        var gates = earlier.gates().stream()
                .map(gate -> gate.name().equals(Gate.INTEGRITY) && gate.applies() ? rejudged(gate, waived) : gate)
                .toList();
        var score = Score.of(gates, preset, threshold);
        if (score.passes()) return Gatekeeper.passed(score, gates, waived, flaky);
        boolean waiverHelps = Gatekeeper.onlyAWaiverHelps(waived, gates);
        var recommendation = waiverHelps ? Decision.Recommendation.BLOCKED : earlier.recommendation();
        var next = Gatekeeper.mostUrgent(waived, gates)
                .or(() -> gates.stream().filter(Gate::fallsShort).findFirst().map(Gatekeeper::adviceFor))
                .orElse(earlier.next());
        return new Decision(false, score.value(), recommendation, gates, score.explanation(), next);
    }

    /** A waiver cannot replace a postponed replay, so in that case the gate stays unmeasured. */
    private Gate rejudged(Gate gate, List<IntegrityFinding> waived) {
        boolean postponed = gate.status() == Gate.Status.UNMEASURED
                && !(TestIntegrity.judge(new IntegrityResult(findings, null), preset) instanceof Verdict.Unmeasured);
        return postponed
                ? gate
                : Gatekeeper.gateOf(
                        new TestIntegrity(), TestIntegrity.judge(new IntegrityResult(waived, null), preset), preset);
    }
}
