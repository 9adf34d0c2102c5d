package dev.codeloop.shared.engine.report;

import java.time.Duration;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Parses the numbers in reports, whatever locale the tool ran under. */
public final class Numbers {
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,5})\\.)?(\\d{1,5}):(\\d\\d):([\\d.,]+)");
    private static final Pattern PADDING = Pattern.compile("[\\h']|s$");

    private Numbers() {}

    /**
     * Reads {@code 1.5}, {@code 1,234.5}, {@code 1.234,5}, {@code 0,12} and {@code 2s}. No verdict depends on a
     * duration, so an unreadable one is 0.
     */
    public static long secondsAsMillis(String text) {
        var digits = PADDING.matcher(text).replaceAll("");
        int comma = digits.lastIndexOf(',');
        boolean decimalComma = comma > digits.lastIndexOf('.') && comma == digits.indexOf(',');
        try {
            var plain = decimalComma ? digits.replace(".", "").replace(',', '.') : digits.replace(",", "");
            return Math.max(0, Math.round(Double.parseDouble(plain) * 1000));
        } catch (NumberFormatException e) {
            return 0;
        }
    }

    /** Reads {@code 00:01:02.5}, with days before the hours as in {@code 1.00:01:02}. */
    public static long clockAsMillis(String text) {
        var clock = CLOCK.matcher(text.strip());
        if (!clock.matches()) return secondsAsMillis(text);
        long days = clock.group(1) == null ? 0 : Long.parseLong(clock.group(1));
        return Duration.ofDays(days)
                        .plusHours(Long.parseLong(clock.group(2)))
                        .plusMinutes(Long.parseLong(clock.group(3)))
                        .toMillis()
                + secondsAsMillis(clock.group(4));
    }

    /** A JSON number, or a string that spells one. */
    public static long secondsAsMillis(JsonNode seconds) {
        return seconds.isString() ? secondsAsMillis(seconds.asString()) : Math.round(seconds.asDouble(0) * 1000);
    }

    /** Like {@link #secondsAsMillis(JsonNode)}, for a value that is in milliseconds already. */
    public static long millis(JsonNode millis) {
        return Math.round(secondsAsMillis(millis) / 1000.0);
    }

    /** Null for anything but a whole number that fits. */
    public static @Nullable Integer whole(@Nullable String text) {
        try {
            return text == null ? null : Integer.valueOf(text.strip());
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
