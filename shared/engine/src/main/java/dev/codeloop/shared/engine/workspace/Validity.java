package dev.codeloop.shared.engine.workspace;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a run's result, pass or failure, still describes the project.
 *
 * @param changedDuringRun files that changed while the steps ran, so that the evidence matches no single tree
 * @param changedSince files of the tree, and ignored inputs, that have changed since the run
 * @param caveat what could not be compared, or a hint on how to exclude a file
 */
public record Validity(
        List<String> changedDuringRun,
        List<String> changedSince,
        @Nullable String caveat) {
    public boolean holds() {
        return changedDuringRun.isEmpty() && changedSince.isEmpty();
    }

    /** All the files that make the evidence stale. */
    public List<String> changed() {
        return Stream.concat(changedDuringRun.stream(), changedSince.stream())
                .distinct()
                .toList();
    }
}
