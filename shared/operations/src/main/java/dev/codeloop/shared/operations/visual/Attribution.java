package dev.codeloop.shared.operations.visual;

import dev.codeloop.shared.evidence.view.Result;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code visual-attribution}.
 *
 * @param changes the newest of {@code changesTotal}, newest first
 */
public record Attribution(int runsSearched, List<Change> changes, int changesTotal) implements Result {
    /**
     * @param uncommitted whether the run's files differed from its commit's
     * @param previousRunId the last run that showed the screen as it was; absent if it differs from its baseline in the oldest run
     * @param files the first of the {@code filesTotal} that differ between the two runs, baselines aside
     */
    public record Change(
            String screen,
            String runId,
            @Nullable String commit,
            boolean uncommitted,
            @Nullable String previousRunId,
            @Nullable String previousCommit,
            long changedPixels,
            List<String> files,
            int filesTotal) {}

    @Override
    public Optional<Result> smaller() {
        if (changes.isEmpty()) return Optional.empty();

        return Optional.of(new Attribution(runsSearched, Result.fewer(changes), changesTotal));
    }
}
