package dev.codeloop.dashboard;

import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.evidence.history.Measures;
import dev.codeloop.shared.evidence.history.Trends;
import dev.codeloop.shared.evidence.html.Headline;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.tracking.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Chooses what a page plots. */
final class Plots {
    private static final int MAX_PLOTS = 60;

    private Plots() {}

    static List<Plot> of(RunRecord run) {
        return run.series().entrySet().stream()
                .limit(MAX_PLOTS)
                .map(series -> Plot.of(
                        series.getKey(),
                        series.getValue().stream()
                                .map(point -> new Plot.Value(
                                        point.step(), point.value(), "step " + Plot.number(point.step()), ""))
                                .toList(),
                        Plot::number))
                .toList();
    }

    static List<Plot> of(Trends trends) {
        var plots = new ArrayList<Plot>();
        if (!trends.runs().isEmpty()) {
            plots.add(Plot.of(
                    "Duration",
                    across(trends, run -> (double) run.durationMs()),
                    millis -> Durations.describe((long) millis)));
            plots.add(Plot.of(
                    "Tests executed",
                    across(trends, run ->
                            (double) TestCounts.ofSteps(run.steps()).executed()),
                    Plot::number));
        }
        trends.runs().stream()
                .flatMap(run -> Measures.of(run).keySet().stream())
                .distinct()
                .limit(MAX_PLOTS)
                .forEach(name -> plots.add(
                        Plot.of(name, across(trends, run -> Measures.of(run).get(name)), Plot::number)));
        return plots;
    }

    private static List<Plot.Value> across(Trends trends, Function<Manifest, @Nullable Double> measure) {
        var values = new ArrayList<Plot.Value>();
        for (int index = 0; index < trends.runs().size(); index++) {
            var run = trends.runs().get(index);
            var value = measure.apply(run);
            if (value != null)
                values.add(new Plot.Value(
                        index,
                        value,
                        run.runId(),
                        Headline.Tone.of(run.status().name()).css()));
        }
        return values;
    }
}
