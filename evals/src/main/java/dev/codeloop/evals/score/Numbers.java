package dev.codeloop.evals.score;

import dev.codeloop.shared.base.text.Durations;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Formats numbers the same way for every report. */
public final class Numbers {
    private Numbers() {}

    /** Rounds down, so that a score just below a threshold never shows as that threshold. */
    public static String score(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%.2f", Math.floor(value * 100 + 1e-7) / 100);
    }

    /** Rounds to a whole percentage, but gives 100% and 0% only when they are exact. */
    public static String percent(@Nullable Double share) {
        if (share == null) return "-";
        long rounded = Math.round(share * 100);
        return (share > 0 && share < 1 ? Math.max(1, Math.min(99, rounded)) : rounded) + "%";
    }

    public static String time(@Nullable Long millis) {
        return millis == null ? "-" : Durations.describe(millis);
    }

    static double rounded(double value) {
        return BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_UP).doubleValue();
    }
}
