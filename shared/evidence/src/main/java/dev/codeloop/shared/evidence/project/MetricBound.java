package dev.codeloop.shared.evidence.project;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.text.Texts;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the gate demands of one metric. */
public record MetricBound(
        @Nullable Double min,
        @Nullable Double max,

        @Doc("How much worse than in the reference run it may be.") @Range(min = 0, max = Long.MAX_VALUE) @Nullable
        Double maxRegression,

        @Doc("The same as a percentage of the reference.") @Range(min = 0, max = Long.MAX_VALUE) @Nullable
        Double maxRegressionPercent,

        @Doc("Default: higher where only min is set, else lower.") @Nullable
        Direction better) {
    /** Which way a metric improves. */
    public enum Direction {
        LOWER,
        HIGHER
    }

    public boolean limitsRegression() {
        return maxRegression != null || maxRegressionPercent != null;
    }

    private Direction direction() {
        if (better != null) return better;
        return min != null && max == null ? Direction.HIGHER : Direction.LOWER;
    }

    /** Describes a value outside the minimum or the maximum, as in "above 250". */
    public Optional<String> breach(double value) {
        if (min != null && value < min) return Optional.of("below " + Texts.number(min));
        return max != null && value > max ? Optional.of("above " + Texts.number(max)) : Optional.empty();
    }

    /** Whether the value regressed more than allowed. Computed in decimal, so that 0.1 + 0.2 does not exceed 0.3. */
    public boolean regressedTooFar(double value, double reference) {
        var before = BigDecimal.valueOf(reference);
        var rise = BigDecimal.valueOf(value).subtract(before);
        var worse = direction() == Direction.LOWER ? rise : rise.negate();
        return (maxRegression != null && worse.compareTo(BigDecimal.valueOf(maxRegression)) > 0)
                || (maxRegressionPercent != null
                        && worse.movePointRight(2)
                                        .compareTo(before.abs().multiply(BigDecimal.valueOf(maxRegressionPercent)))
                                > 0);
    }

    Optional<String> mistake() {
        if (min == null && max == null && !limitsRegression()) return Optional.of("the metric has no bound");
        return min != null && max != null && min > max ? Optional.of("min is above max") : Optional.empty();
    }
}
