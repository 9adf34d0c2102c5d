package dev.codeloop.shared.operations.gc;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code runs gc}.
 *
 * @param removed the newest of the {@code removedTotal} removed runs; in a dry run, of those that would be removed
 */
public record RemovedRuns(boolean dryRun, List<String> removed, int removedTotal, long freedBytes, int kept)
        implements Result {
    @Override
    public Optional<Result> smaller() {
        return removed.isEmpty()
                ? Optional.empty()
                : Optional.of(new RemovedRuns(dryRun, Result.fewer(removed), removedTotal, freedBytes, kept));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        if (dryRun) {
            removed.forEach(id -> page.line("  " + id));
            page.andMore("  ", removedTotal - removed.size());
        }
        page.gap()
                .line("%s %s (%s); %d %s."
                        .formatted(
                                dryRun ? "Would remove" : "Removed",
                                Texts.count(removedTotal, "run"),
                                Texts.bytes(freedBytes),
                                kept,
                                dryRun ? "would stay" : "kept"));
    }
}
