package dev.codeloop.shared.operations.gatecheck;

import dev.codeloop.sdk.Metric;
import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.engine.gate.GateFacts;
import dev.codeloop.shared.engine.gate.Policy;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Finds the run that a metric is compared with: the newest run of the base's own tree; else the newest run whose
 * metrics passed the gate; else the oldest run. It is never simply the previous run, because verifying twice would then
 * make any regression the new normal.
 */
final class MetricHistory {
    private static final int RUNS_SEARCHED = 500;

    private MetricHistory() {}

    static Map<String, GateFacts.Reference> references(
            RunStore store, StoredRun run, Policy policy, Optional<Base> base) {
        var names = policy.bounds().stream()
                .filter(bound -> bound.getValue().limitsRegression())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        if (names.isEmpty()) return Map.of();
        var earlier = store.before(run.id())
                .limit(RUNS_SEARCHED)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(other -> other.manifest().status() == RunStatus.PASS
                        && other.manifest().selection().coversEverything())
                .filter(other -> policy.allowImported() || !other.manifest().imported())
                .toList();
        var references = new HashMap<String, GateFacts.Reference>();
        for (var name : names) {
            var having = earlier.stream()
                    .filter(other -> value(other, name).isPresent())
                    .toList();
            having.stream()
                    .filter(other -> other.manifest().source().clean()
                            && base.map(Base::commit)
                                    .equals(Optional.ofNullable(
                                            other.manifest().source().commit())))
                    .findFirst()
                    .or(() -> having.stream().filter(MetricHistory::wasAccepted).findFirst())
                    .or(() -> having.stream().reduce((newer, older) -> older))
                    .ifPresent(other -> references.put(
                            name, new GateFacts.Reference(value(other, name).orElseThrow(), other.id())));
        }
        return references;
    }

    private static Optional<Double> value(StoredRun run, String name) {
        return run.manifest().steps().stream()
                .flatMap(step -> step.metrics().stream())
                .filter(metric -> metric.name().equals(name))
                .map(Metric::value)
                .findFirst();
    }

    private static boolean wasAccepted(StoredRun run) {
        return GateResult.allOf(run).stream()
                .anyMatch(gate -> gate.passingGates().contains(Gate.METRICS));
    }
}
