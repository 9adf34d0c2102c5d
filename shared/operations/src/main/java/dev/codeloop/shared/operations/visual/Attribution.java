package dev.codeloop.shared.operations.visual;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code visual-attribution}.
 *
 * @param changes the newest of {@code changesTotal}, newest first
 */
public record Attribution(int runsSearched, List<Change> changes, int changesTotal) implements Result {
    /**
     * @param uncommitted whether the run had uncommitted edits
     * @param previousRunId the last run before the change; absent if the screen already differs from its baseline in
     *     the oldest run
     * @param files the first of the {@code filesTotal} files that differ between the two runs, not counting baselines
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

    @Override
    public void writeText(TextPage page, Style style) {
        for (var change : changes) {
            page.gap()
                    .line("%s changed in %s%s: %s"
                            .formatted(
                                    Texts.plain(change.screen()),
                                    change.runId(),
                                    change.commit() == null
                                            ? ""
                                            : " at %.10s%s"
                                                    .formatted(
                                                            change.commit(),
                                                            change.uncommitted() ? " with uncommitted edits" : ""),
                                    Texts.count(change.changedPixels(), "pixel")));
            if (change.previousRunId() == null) page.line("  or before it: no earlier run has this screen");
            else if (change.filesTotal() == 0)
                page.line("  no file changed since " + change.previousRunId()
                        + ": look at the page's data, its clock and the browser");
            else
                page.line("  " + Texts.count(change.filesTotal(), "file") + " changed since " + change.previousRunId()
                        + ":");
            change.files().forEach(file -> page.line("    " + style.path(file, null)));
        }
        page.andMore("", changesTotal - changes.size());
        if (changesTotal == 0) page.line("No change in " + Texts.count(runsSearched, "run") + " with screens.");
    }
}
