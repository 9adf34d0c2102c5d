package dev.codeloop.evals.job;

import dev.codeloop.evals.workspace.Change;
import java.util.List;

/**
 * The files that a stage or a job changed.
 *
 * @param files the first few of the {@code total}, without their diffs
 * @param record the file that has them all, with diffs
 */
public record Changes(int total, List<Change> files, String record) {
    private static final int LISTED = 20;

    static Changes of(List<Change> all, String record) {
        return new Changes(
                all.size(), all.stream().limit(LISTED).map(Change::withoutDiff).toList(), record);
    }
}
