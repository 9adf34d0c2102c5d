package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.MetricBound;
import dev.codeloop.shared.evidence.verdict.Gate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Optional;

/** Every metric that has a bound was reported, and is within it. */
final class MetricsWithinBounds implements GateRule {

    @Override
    public String name() {
        return Gate.METRICS;
    }

    @Override
    public int weight() {
        return 10;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        if (policy.bounds().isEmpty()) return new Verdict.NotApplicable("no bound is set");
        var breaches = new ArrayList<String>();
        var missing = new LinkedHashSet<String>();
        var uncompared = new LinkedHashSet<String>();
        int met = 0;
        for (var bound : policy.bounds()) {
            var name = bound.getKey();
            var values = facts.steps().stream()
                    .flatMap(step -> step.metrics().stream())
                    .filter(metric -> metric.name().equals(name))
                    .toList();
            var reference = Optional.ofNullable(facts.references().get(name));
            var breach = values.stream()
                    .flatMap(metric -> breach(metric.value(), bound.getValue(), reference).stream())
                    .findFirst();
            if (values.isEmpty()) missing.add(name);
            else if (breach.isPresent()) breaches.add(name + " is " + breach.get());
            else met++;
            if (reference.isEmpty() && bound.getValue().limitsRegression()) uncompared.add(name);
        }
        if (!breaches.isEmpty())
            return new Verdict.Missed(met / (double) policy.bounds().size(), Texts.some(breaches, 2));
        if (!missing.isEmpty()) return new Verdict.Unmeasured("no step reported " + Texts.some(missing, 3));
        return new Verdict.Met(Texts.count(met, "metric") + " within bounds"
                + (uncompared.isEmpty() ? "" : "; no earlier run to compare " + Texts.some(uncompared, 3) + " with"));
    }

    private static Optional<String> breach(
            double measured, MetricBound bound, Optional<GateFacts.Reference> reference) {
        return bound.breach(measured)
                .or(() -> reference
                        .filter(earlier -> bound.regressedTooFar(measured, earlier.value()))
                        .map(earlier ->
                                "too far from %s in %s".formatted(Texts.number(earlier.value()), earlier.runId())))
                .map(how -> Texts.number(measured) + ", " + how);
    }
}
