package dev.codeloop.evals.compare;

import dev.codeloop.shared.evidence.project.Preset;

/**
 * How much worse a result may get.
 *
 * @param passRate the allowed drop in the pass rate
 * @param score the allowed drop in the score
 * @param cost the allowed rise, as a fraction of the baseline's cost
 * @param time the allowed rise, as a fraction of the baseline's time
 * @param timeNoiseMs a smaller rise in time is treated as noise
 */
record Tolerance(double passRate, double score, double cost, double time, long timeNoiseMs) {
    static Tolerance of(Preset preset) {
        return switch (preset) {
            case LENIENT -> new Tolerance(0.25, 0.15, 1.0, 2.0, 10_000);
            case STANDARD -> new Tolerance(0.10, 0.05, 0.25, 0.5, 3000);
            case STRICT -> new Tolerance(0, 0, 0.10, 0.25, 1000);
        };
    }
}
