package dev.codeloop.evals.agent;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What an agent consumed. A null value means unknown, not zero.
 *
 * @param inputTokens including the cached ones
 */
public record Usage(
        @Nullable Long inputTokens,
        @Nullable Long cachedTokens,
        @Nullable Long outputTokens,
        @Nullable Double costUsd) {
    public static final Usage UNKNOWN = new Usage(null, null, null, null);
    public static final Usage NOTHING = new Usage(0L, 0L, 0L, 0.0);

    /** A total is known only if each of its parts is. */
    public static Usage total(List<Usage> parts) {
        return parts.stream()
                .reduce(
                        NOTHING,
                        (one, other) -> new Usage(
                                sum(one.inputTokens, other.inputTokens),
                                sum(one.cachedTokens, other.cachedTokens),
                                sum(one.outputTokens, other.outputTokens),
                                one.costUsd == null || other.costUsd == null
                                        ? null
                                        : (Double) BigDecimal.valueOf(one.costUsd)
                                                .add(BigDecimal.valueOf(other.costUsd))
                                                .doubleValue()));
    }

    private static @Nullable Long sum(@Nullable Long one, @Nullable Long other) {
        return one == null || other == null ? null : (Long) (one + other);
    }

    public @Nullable Long tokens() {
        return sum(inputTokens, outputTokens);
    }

    /** A copy whose cost is computed from the tokens, if the agent reported none. */
    public Usage priced(@Nullable Price price) {
        if (costUsd != null || price == null || inputTokens == null || outputTokens == null) return this;
        long cached = Math.min(requireNonNullElse(cachedTokens, 0L), inputTokens);
        double millionths = (double) (inputTokens - cached) * price.input()
                + (double) cached * requireNonNullElse(price.cached(), price.input())
                + outputTokens.doubleValue() * price.output();
        return new Usage(inputTokens, cachedTokens, outputTokens, millionths / 1e6);
    }

    /** For example "$0.0042", "$1.25" or "unknown". */
    public static String dollars(@Nullable Double amount) {
        if (amount == null) return "unknown";
        return String.format(Locale.ROOT, amount > 0 && amount < 0.1 ? "$%.4f" : "$%.2f", amount);
    }

    public String describe() {
        return (tokens() == null ? "" : tokens() + " tokens, ") + "cost " + dollars(costUsd);
    }
}
