package dev.codeloop.shared.evidence.tracking;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.history.Measures;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.MetricBound;
import dev.codeloop.shared.evidence.verdict.Gate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks a run's metrics against the configured bounds, for a run with no gate result. It fails if no bound is set. */
public record BoundsCheck(String runId, boolean passed, String summary, List<Check> checks) {
    /** @param status pass, fail or unmeasured */
    public record Check(String name, @Nullable Double value, Gate.Status status, MetricBound bound, String evidence) {}

    /** @param fault a reason why the run fails regardless of its metrics, or null */
    public static BoundsCheck of(String runId, Map<String, Double> values, Config config, @Nullable String fault) {
        var checks = new TreeMap<>(Measures.bounds(config))
                .entrySet().stream()
                        .map(bound -> check(bound.getKey(), values.get(bound.getKey()), bound.getValue()))
                        .toList();
        long met = checks.stream()
                .filter(check -> check.status == Gate.Status.PASS)
                .count();
        var summary = checks.isEmpty()
                ? "no bound is set under gate_check.metrics"
                : met + " of " + Texts.count(checks.size(), "metric") + " within bounds";
        return new BoundsCheck(
                runId,
                fault == null && met > 0 && met == checks.size(),
                fault == null ? summary : fault + "; " + summary,
                checks);
    }

    private static Check check(String name, @Nullable Double value, MetricBound bound) {
        if (value == null) return new Check(name, null, Gate.Status.UNMEASURED, bound, "the run did not report it");
        var breach = bound.breach(value);
        if (breach.isPresent()) return new Check(name, value, Gate.Status.FAIL, bound, breach.get());
        return bound.limitsRegression()
                ? new Check(
                        name, value, Gate.Status.UNMEASURED, bound, "only a gate check compares it with an earlier run")
                : new Check(name, value, Gate.Status.PASS, bound, "within bounds");
    }
}
