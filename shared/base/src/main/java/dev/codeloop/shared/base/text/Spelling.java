package dev.codeloop.shared.base.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggests the nearest known word for a misspelt one, as in "did you mean". */
public final class Spelling {
    private Spelling() {}

    /** A hint that names the nearest known word and lists them all. */
    public static String hint(String given, Collection<String> known) {
        var all = "known: " + String.join(", ", known);
        return nearest(given, known)
                .map(word -> "did you mean '%s'? (%s)".formatted(word, all))
                .orElse(all);
    }

    public static Optional<String> nearest(String given, Collection<String> known) {
        var typed = Texts.clip(given, 64).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparing((String word) -> !word.startsWith(typed))
                        .thenComparingInt(word -> distance(typed, word)));
    }

    /** The number of single-character edits between two words. */
    public static int distance(String from, String to) {
        int[] previous = IntStream.rangeClosed(0, to.length()).toArray();
        for (int row = 1; row <= from.length(); row++) {
            int[] current = new int[previous.length];
            current[0] = row;
            for (int column = 1; column < current.length; column++) {
                int substitution = previous[column - 1] + (from.charAt(row - 1) == to.charAt(column - 1) ? 0 : 1);
                current[column] = Math.min(substitution, Math.min(previous[column], current[column - 1]) + 1);
            }
            previous = current;
        }
        return previous[to.length()];
    }
}
