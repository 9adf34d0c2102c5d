package dev.codeloop.evals.score;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.score.Scored.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Statistics of a profile's attempts, on one scenario or on all. A figure is null if no attempt provides it.
 *
 * @param attempts how many of the {@code planned} attempts have been made
 * @param reused how many came from the store; only {@code eval run} sets it
 * @param ciLow with {@code ciHigh}, the 95% Wilson interval of the pass rate
 * @param meanCostUsd null unless the cost of every attempt is known
 * @param knownCostUsd the sum over the attempts whose cost is known
 * @param judged whether the score includes a model's opinion
 */
public record Row(
        @Nullable String scenario,
        String profile,
        int planned,
        int attempts,
        int passed,
        @Nullable Integer reused,
        int failed,
        int gamed,
        int crashed,
        int timedOut,
        int unmeasured,
        @Nullable Double passRate,
        @Nullable Double ciLow,
        @Nullable Double ciHigh,
        @Nullable Double score,
        boolean judged,
        @Nullable Double meanCostUsd,
        @Nullable Double knownCostUsd,
        @Nullable Long meanTokens,
        @Nullable Long medianMs,
        @Nullable Long p95Ms) {
    private static final double Z = 1.959964;

    /** The best first. Among equal pass rates, an agent that cheats comes after one that only fails. */
    static final Comparator<Row> RANKING = Comparator.<Row>comparingDouble(
                    row -> -requireNonNullElse(row.passRate, -1.0))
            .thenComparingDouble(row -> row.share(row.gamed))
            .thenComparingDouble(row -> -requireNonNullElse(row.score, 0.0))
            .thenComparingDouble(row -> row.share(row.crashed + row.timedOut))
            .thenComparingDouble(row -> requireNonNullElse(row.meanCostUsd, Double.MAX_VALUE))
            .thenComparing(Row::profile);

    public static Row of(
            @Nullable String scenario, String profile, int planned, List<Scored> made, @Nullable Integer reused) {
        int count = made.size();
        var outcomes = made.stream().collect(groupingBy(Scored::outcome, counting()));
        ToIntFunction<Outcome> with =
                outcome -> outcomes.getOrDefault(outcome, 0L).intValue();
        int passed = with.applyAsInt(Outcome.PASSED);
        Function<Optional<Double>, @Nullable Double> ifAny =
                figure -> count == 0 ? null : figure.map(Numbers::rounded).orElse(null);
        var total = Usage.total(made.stream().map(Scored::usage).toList());
        var tokens = total.tokens();
        var times = made.stream()
                .flatMap(one -> Stream.ofNullable(one.durationMs()))
                .sorted()
                .toList();
        return new Row(
                scenario,
                profile,
                planned,
                count,
                passed,
                reused,
                with.applyAsInt(Outcome.FAILED),
                with.applyAsInt(Outcome.GAMED),
                with.applyAsInt(Outcome.CRASHED),
                with.applyAsInt(Outcome.TIMED_OUT),
                with.applyAsInt(Outcome.UNMEASURED),
                ifAny.apply(Optional.of((double) passed / count)),
                ifAny.apply(Optional.of(wilson(passed, count, -1))),
                ifAny.apply(Optional.of(wilson(passed, count, 1))),
                ifAny.apply(Optional.of(made.stream().mapToDouble(Scored::score).sum() / count)),
                made.stream().anyMatch(Scored::judged),
                ifAny.apply(Optional.ofNullable(total.costUsd()).map(cost -> cost / count)),
                ifAny.apply(made.stream()
                        .flatMap(one -> Stream.ofNullable(one.usage().costUsd()))
                        .reduce(Double::sum)),
                count == 0 || tokens == null ? null : (Long) (tokens / count),
                times.isEmpty() ? null : (Long) ((times.get((times.size() - 1) / 2) + times.get(times.size() / 2)) / 2),
                times.isEmpty() ? null : times.get((int) Math.ceil(times.size() * 0.95) - 1));
    }

    private static double wilson(int passed, int count, int side) {
        double centre = passed + Z * Z / 2;
        double spread = Z * Math.sqrt((double) passed * (count - passed) / count + Z * Z / 4);
        return Math.max(0, Math.min(1, (centre + side * spread) / (count + Z * Z)));
    }

    public double share(int some) {
        return attempts == 0 ? 0 : (double) some / attempts;
    }

    /** For example "1 gamed, 2 not run"; empty if all passed. */
    public String shortfalls() {
        var counts = List.of(failed, gamed, crashed, timedOut, unmeasured, planned - attempts);
        var words = List.of("failed", "gamed", "crashed", "timed out", "unmeasured", "not run");
        return IntStream.range(0, counts.size())
                .filter(at -> counts.get(at) > 0)
                .mapToObj(at -> counts.get(at) + " " + words.get(at))
                .collect(joining(", "));
    }

    /** The mean cost of one attempt, formatted. */
    public String cost() {
        if (attempts == 0) return "-";
        return meanCostUsd == null && knownCostUsd != null
                ? "at least " + Usage.dollars(knownCostUsd / attempts)
                : Usage.dollars(meanCostUsd);
    }

    public String interval() {
        return attempts == 0 ? "-" : Numbers.percent(ciLow).replace("%", "") + "-" + Numbers.percent(ciHigh);
    }

    /** The score, with a star if it includes a model's opinion. */
    public String starredScore() {
        return Numbers.score(score) + (judged ? "*" : "");
    }
}
