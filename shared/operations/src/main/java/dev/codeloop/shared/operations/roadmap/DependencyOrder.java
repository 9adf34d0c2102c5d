package dev.codeloop.shared.operations.roadmap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A topological sort that otherwise keeps the given order. */
final class DependencyOrder {
    sealed interface Outcome {}

    record Sorted(List<String> ids) implements Outcome {}

    /** @param path each id depends on the next, and the last repeats the first */
    record Cycle(List<String> path) implements Outcome {}

    private DependencyOrder() {}

    /** @param dependencies in the order to keep; every dependency is a key too */
    static Outcome of(Map<String, List<String>> dependencies) {
        var placed = new LinkedHashSet<String>();
        while (placed.size() < dependencies.size()) {
            var ready = dependencies.entrySet().stream()
                    .filter(entry -> !placed.contains(entry.getKey()) && placed.containsAll(entry.getValue()))
                    .findFirst();
            if (ready.isEmpty()) return cycle(dependencies, placed);
            placed.add(ready.get().getKey());
        }
        return new Sorted(List.copyOf(placed));
    }

    /** Every unplaced id depends on another unplaced one, so following dependencies must reach a cycle. */
    private static Cycle cycle(Map<String, List<String>> dependencies, Set<String> placed) {
        var path = new ArrayList<String>();
        Collection<String> choices = dependencies.keySet();
        while (true) {
            var id = choices.stream()
                    .filter(other -> !placed.contains(other))
                    .findFirst()
                    .orElseThrow();
            int seen = path.indexOf(id);
            path.add(id);
            if (seen >= 0) return new Cycle(List.copyOf(path.subList(seen, path.size())));
            choices = dependencies.getOrDefault(id, List.of());
        }
    }
}
