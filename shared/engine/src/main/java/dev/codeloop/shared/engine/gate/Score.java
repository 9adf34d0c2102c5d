package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.verdict.Gate;
import java.util.List;

/**
 * The weighted mean of the gates' scores, and whether it reaches the threshold.
 *
 * @param explanation the calculation, in words
 */
record Score(int value, boolean passes, String explanation) {
    /** Below every preset's threshold, so that the score alone never looks like a pass. */
    private static final int BLOCKED_CEILING = 79;

    static Score of(List<Gate> gates, Preset preset, double threshold) {
        int possible =
                gates.stream().filter(Gate::applies).mapToInt(Gate::weight).sum();
        double earned =
                gates.stream().mapToDouble(gate -> gate.weight() * gate.score()).sum();
        int mean = (int) Math.floor(100 * earned / possible + 1e-9);
        boolean blocked = gates.stream().anyMatch(gate -> gate.blocker() && gate.fallsShort());
        int score = blocked ? Math.min(mean, BLOCKED_CEILING) : mean;
        var explanation = "%s of %s points is %s".formatted(Texts.decimal(earned), possible, mean)
                + (score < mean ? ", capped at " + BLOCKED_CEILING + " because a blocker does not pass" : "")
                + "; %s needs %s and every blocker".formatted(Texts.label(preset), Texts.decimal(threshold));
        return new Score(score, !blocked && score >= threshold, explanation);
    }
}
