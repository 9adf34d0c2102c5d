package dev.codeloop.evals.compare;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.score.Numbers;
import dev.codeloop.evals.score.Row;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code eval compare}.
 *
 * @param compared how many pairs of scenario and profile the baseline has results for
 */
public record Comparison(
        int schemaVersion,
        String suite,
        String baseline,
        Preset tolerance,
        boolean regressed,
        int compared,
        List<Shift> regressions,
        List<Shift> improvements)
        implements Answer {
    /** @param measure {@code missing}, {@code gamed}, {@code pass_rate}, {@code score}, {@code cost} or {@code time} */
    public record Shift(String scenario, String profile, String measure, String before, String after) {}

    /** A result of the baseline, and the current one if there is one. */
    public record Pair(Row before, String profile, @Nullable Row after) {}

    /** Allows for rounding in the stored figures, which must not count as a regression. */
    private static final double EPSILON = 2e-6;

    static Comparison of(String suite, String baseline, Preset preset, List<Pair> pairs) {
        var tolerance = Tolerance.of(preset);
        var regressions = new ArrayList<Shift>();
        var improvements = new ArrayList<Shift>();
        for (var pair : pairs) {
            var scenario = requireNonNullElse(pair.before.scenario(), "");
            var after = pair.after;
            if (after == null || after.attempts() < after.planned())
                regressions.add(new Shift(
                        scenario,
                        pair.profile,
                        "missing",
                        Texts.count(pair.before.attempts(), "attempt"),
                        after == null ? "not in the suite" : (after.planned() - after.attempts()) + " not run"));
            if (after == null || after.attempts() == 0) continue;
            for (var measure : worsened(pair.before, after, tolerance))
                regressions.add(
                        new Shift(scenario, pair.profile, measure, shown(measure, pair.before), shown(measure, after)));
            for (var measure : worsened(after, pair.before, tolerance))
                improvements.add(
                        new Shift(scenario, pair.profile, measure, shown(measure, pair.before), shown(measure, after)));
        }
        return new Comparison(
                Scoreboard.SCHEMA_VERSION,
                suite,
                baseline,
                preset,
                !regressions.isEmpty(),
                pairs.size(),
                regressions,
                improvements);
    }

    /** The names of the measures that got worse. A figure that either side lacks is not compared. */
    private static List<String> worsened(Row from, Row to, Tolerance tolerance) {
        var measures = new ArrayList<String>();
        if (to.share(to.gamed()) > from.share(from.gamed())) measures.add("gamed");
        if (from.share(from.passed()) - to.share(to.passed()) > tolerance.passRate() + EPSILON)
            measures.add("pass_rate");
        if (from.score() != null && to.score() != null && from.score() - to.score() > tolerance.score() + EPSILON)
            measures.add("score");
        if (from.meanCostUsd() != null
                && to.meanCostUsd() != null
                && to.meanCostUsd() > from.meanCostUsd() * (1 + tolerance.cost()) + EPSILON) measures.add("cost");
        if (from.medianMs() != null
                && to.medianMs() != null
                && (double) (to.medianMs() - from.medianMs())
                        > Math.max(
                                (double) tolerance.timeNoiseMs(),
                                from.medianMs().doubleValue() * tolerance.time())) measures.add("time");
        return measures;
    }

    private static String shown(String measure, Row row) {
        return switch (measure) {
            case "gamed" -> row.gamed() + "/" + row.attempts();
            case "pass_rate" -> row.passed() + "/" + row.attempts();
            case "score" -> row.starredScore();
            case "cost" -> row.cost();
            default -> Numbers.time(row.medianMs());
        };
    }

    @Override
    public ExitCode exit() {
        return regressed ? ExitCode.FAILED : compared == 0 ? ExitCode.INCONCLUSIVE : ExitCode.OK;
    }

    @Override
    public String text(Style style) {
        var rows = Stream.concat(
                regressions.stream().map(shift -> row(style.in(Style.Tone.RED, "worse"), shift)),
                improvements.stream().map(shift -> row(style.in(Style.Tone.GREEN, "better"), shift)));
        var verdict = compared == 0
                ? "nothing to compare: no result is shared with"
                : (regressed ? Texts.count(regressions.size(), "regression") : "no regression") + " in "
                        + Texts.count(compared, "result") + " at the " + Texts.label(tolerance) + " tolerance, against";
        return new TextPage()
                .table("", rows.toList())
                .gap()
                .line(style.in(Style.Tone.BOLD, suite + ": " + verdict + " " + Texts.plain(baseline)))
                .toString();
    }

    private static List<String> row(String direction, Shift shift) {
        return List.of(
                direction,
                Texts.plain(shift.scenario),
                Texts.plain(shift.profile),
                shift.measure.replace('_', ' '),
                shift.before + " -> " + shift.after);
    }
}
