package dev.codeloop.evals.score;

import dev.codeloop.shared.base.text.Durations;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Figures as every view writes them. */
public final class Numbers {
    private Numbers() {}

    /** Rounded down, so that a near miss never shows as the bar that it missed. */
    public static String score(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%.2f", Math.floor(value * 100 + 1e-7) / 100);
    }

    /** Only all is 100%, and only none is 0%. */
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
