package dev.codeloop.shared.operations.visual;

import dev.codeloop.shared.evidence.view.Result;
import java.util.List;
import java.util.Optional;

/**
 * The answer of {@code update-baseline}.
 *
 * @param accepted the first of the {@code acceptedTotal} baselines that were written
 */
public record BaselineUpdate(String runId, List<Accepted> accepted, int acceptedTotal, String summary)
        implements Result {
    /** @param replaced whether the screen had a baseline before */
    public record Accepted(String screen, String baseline, boolean replaced) {}

    @Override
    public Optional<Result> smaller() {
        if (accepted.isEmpty()) return Optional.empty();

        return Optional.of(new BaselineUpdate(runId, Result.fewer(accepted), acceptedTotal, summary));
    }
}
