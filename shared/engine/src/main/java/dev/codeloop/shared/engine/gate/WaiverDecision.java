package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import java.util.List;

/**
 * Decides again after a person has waived findings, from the earlier decision alone. Gathering the facts anew could run
 * the project's code, which a process that holds a token must not do.
 *
 * @param findings as the earlier decision saw them
 * @param flaky how many tests are flaky
 */
public record WaiverDecision(
        Decision earlier, List<IntegrityFinding> findings, int flaky, Preset preset, double threshold) {
    /** @param waived the same findings, with the new waivers */
    public Decision with(List<IntegrityFinding> waived) {
        var gates = earlier.gates().stream()
                .map(gate -> gate.name().equals(Gate.INTEGRITY) && gate.applies() ? rejudged(gate, waived) : gate)
                .toList();
        var score = Score.of(gates, preset, threshold);
        if (score.passes()) return Gatekeeper.passed(score, gates, waived, flaky);
        boolean waiverHelps = Gatekeeper.onlyAWaiverHelps(waived, gates);
        var recommendation = waiverHelps ? Decision.Recommendation.BLOCKED : earlier.recommendation();
        var next = Gatekeeper.mostUrgent(waived, gates)
                .or(() -> gates.stream().filter(Gate::fallsShort).findFirst().map(Gatekeeper::meet))
                .orElse(earlier.next());
        return new Decision(false, score.value(), recommendation, gates, score.explanation(), next);
    }

    /** No waiver stands in for a replay that was put off. */
    private Gate rejudged(Gate gate, List<IntegrityFinding> waived) {
        boolean postponed = gate.status() == Gate.Status.UNMEASURED
                && !(TestIntegrity.judge(new IntegrityResult(findings, null), preset) instanceof Verdict.Unmeasured);
        return postponed
                ? gate
                : Gatekeeper.gateOf(
                        new TestIntegrity(), TestIntegrity.judge(new IntegrityResult(waived, null), preset), preset);
    }
}
