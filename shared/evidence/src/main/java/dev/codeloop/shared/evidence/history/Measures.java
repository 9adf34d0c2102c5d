package dev.codeloop.shared.evidence.history;

import static java.util.stream.Collectors.toMap;

import dev.codeloop.sdk.Metric;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.MetricBound;
import dev.codeloop.shared.evidence.run.Manifest;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Metrics by their names. */
public final class Measures {
    private Measures() {}

    /** Where several steps report one, the first's. */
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
