package dev.codeloop.evals.compare;

import dev.codeloop.shared.evidence.project.Preset;

/**
 * How much worse a result may get.
 *
 * @param passRate a drop, as {@code score} is
 * @param cost a rise, as a share of the baseline's, as {@code time} is
 * @param timeNoiseMs a rise below this is the machine's doing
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
