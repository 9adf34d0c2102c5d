package dev.codeloop.shared.engine.workspace;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a run's evidence, of a pass or of a failure, is about the project as it is now.
 *
 * @param changedDuringRun files that changed while the steps ran, so that the evidence belongs to no one tree
 * @param changedSince files of the tree, and ignored inputs, that have changed since
 * @param caveat what could not be compared, or how to keep a file from counting
 */
public record Validity(
        List<String> changedDuringRun,
        List<String> changedSince,
        @Nullable String caveat) {
    public boolean holds() {
        return changedDuringRun.isEmpty() && changedSince.isEmpty();
    }

    /** All that makes the evidence stale. */
    public List<String> changed() {
        return Stream.concat(changedDuringRun.stream(), changedSince.stream())
                .distinct()
                .toList();
    }
}
