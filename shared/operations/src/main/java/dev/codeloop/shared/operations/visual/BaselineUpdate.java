package dev.codeloop.shared.operations.visual;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code update-baseline}.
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

    @Override
    public void writeText(TextPage page, Style style) {
        page.table(
                "",
                accepted.stream()
                        .map(entry ->
                                List.of(entry.replaced() ? "replaced" : "added", style.path(entry.baseline(), null)))
                        .toList());
        page.andMore("", acceptedTotal - accepted.size());
        page.gap().line(summary);
    }
}
