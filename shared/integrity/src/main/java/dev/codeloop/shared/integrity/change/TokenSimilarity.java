package dev.codeloop.shared.integrity.change;

import java.util.HashMap;
import java.util.List;

/** How alike two lists of tokens are, whatever their order. */
public final class TokenSimilarity {
    private TokenSimilarity() {}

    /** From 0 for nothing in common to 1 for the same items. */
    public static double of(List<String> one, List<String> other) {
        int size = one.size() + other.size();
        return size == 0 ? 1 : 2.0 * (one.size() - lacking(one, other).size()) / size;
    }

    /** {@code wanted} minus {@code others}, counting duplicates: [a, a, b] minus [a] is [a, b]. */
    public static <T> List<T> lacking(List<T> wanted, List<T> others) {
        var available = new HashMap<T, Integer>();
        others.forEach(item -> available.merge(item, 1, Integer::sum));
        return wanted.stream()
                .filter(item -> available.merge(item, -1, Integer::sum) < 0)
                .toList();
    }
}
