package dev.codeloop.shared.evidence.history;

import static java.util.stream.Collectors.toMap;

import dev.codeloop.sdk.Metric;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.MetricBound;
import dev.codeloop.shared.evidence.run.Manifest;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Looks up a run's metrics and their configured bounds, by name. */
public final class Measures {
    private Measures() {}

    /** The run's metrics. If several steps report the same one, the first step's value is used. */
    public static Map<String, Double> of(Manifest manifest) {
        return manifest.steps().stream()
                .flatMap(step -> step.metrics().stream())
                .collect(toMap(Metric::name, Metric::value, (first, second) -> first, TreeMap::new));
    }

    public static Map<String, MetricBound> bounds(Config config) {
        return Optional.ofNullable(config.gateCheck())
                .map(Config.GateSettings::metrics)
                .orElse(Map.of());
    }
}
