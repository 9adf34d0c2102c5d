package dev.codeloop.shared.base.text;

import java.util.Locale;

/** Formats durations for people. */
public final class Durations {
    private Durations() {}

    /** For example "812 ms", "4.2 s" or "3 min 05 s". */
    public static String describe(long millis) {
        if (millis < 1000) return millis + " ms";
        if (millis < 60_000) return String.format(Locale.ROOT, "%.1f s", millis / 1000.0);
        return String.format(Locale.ROOT, "%d min %02d s", millis / 60_000, millis / 1000 % 60);
    }
}
