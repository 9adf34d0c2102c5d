package dev.codeloop.shared.base.text;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Cleans, shortens and formats text for display. */
public final class Texts {
    private static final Pattern ESCAPES = Pattern.compile(
            "\u001B(?:\\[[0-?]*+[ -/]*+[@-~]|\\][^\u0007\u001B\\n]*+(?:\u0007|\u001B\\\\)|[()][0-9A-B])");
    private static final Pattern CONTROLS = Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\x7F-\\x9F]");

    private Texts() {}

    /** Drops colour codes and every control character but tab and newline. */
    public static String plain(String text) {
        if (!hasControl(text)) return text;
        var uncoloured =
                text.indexOf('\u001B') < 0 ? text : ESCAPES.matcher(text).replaceAll("");
        return CONTROLS.matcher(uncoloured).replaceAll("");
    }

    /** A pre-check that is much faster than the patterns. It runs on every line of a report. */
    private static boolean hasControl(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (Character.isISOControl(text.charAt(index))) return true;
        }
        return false;
    }

    /** At most {@code max} characters, the last being an ellipsis if any were dropped. */
    public static String clip(String text, int max) {
        return text.length() <= max ? text : text.substring(0, boundary(text, max - 1)) + "…";
    }

    /** Like {@link #clip}, but keeps both ends, which is where a trace has its cause. */
    public static String clipMiddle(String text, int max) {
        if (text.length() <= max) return text;
        int half = (max - 3) / 2;
        return text.substring(0, boundary(text, half)) + "\n…\n"
                + text.substring(boundary(text, text.length() - half + 1));
    }

    /** The first line that is not blank, stripped; empty if there is none. */
    public static String firstLine(String text) {
        return text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** For example "1 test" or "2 tests". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Lists the first items, as in "a, b, c and 4 more". */
    public static String some(Collection<?> items, int shown) {
        var listed = items.stream()
                .limit(shown)
                .map(item -> clip(item.toString(), 120))
                .collect(Collectors.joining(", "));
        return items.size() <= shown ? listed : listed + " and " + (items.size() - shown) + " more";
    }

    /** A constant as it is spelled in JSON and on the command line. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** For example "812 B" or "4.2 MB". */
    public static String bytes(long count) {
        if (count < 1000) return count + " B";
        int unit = Math.min(3, (Long.toString(count).length() - 1) / 3);
        return String.format(Locale.ROOT, "%.1f %cB", count / Math.pow(1000, unit), "kMG".charAt(unit - 1));
    }

    /** At most two decimals, and none for a whole number. */
    public static String decimal(double value) {
        return String.format(Locale.ROOT, "%.2f", value).replaceFirst("\\.?0+$", "");
    }

    /** Every digit, with no exponent for a number of ordinary size. */
    public static String number(double value) {
        var plain = java.math.BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        return plain.length() <= 24 ? plain : Double.toString(value);
    }

    private static int boundary(String text, int index) {
        return index > 0 && Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
    }
}
