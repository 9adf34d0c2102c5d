package dev.codeloop.shared.operations.status;

import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code status}.
 *
 * @param current whether the latest run has finished and no file has changed since
 * @param changedFiles the first few of {@code changedFilesTotal}
 */
public record StatusResult(
        boolean current,
        @Nullable String runId,
        @Nullable RunStatus status,
        String tree,
        List<String> changedFiles,
        int changedFilesTotal,
        List<Owed> owed,
        String summary,
        String next)
        implements Result {
    /**
     * Something that is still needed for a passed gate.
     *
     * @param evidence {@code verify}, {@code gate_check} or the name of a gate
     */
    public record Owed(String evidence, String reason) {}

    @Override
    public Optional<Result> smaller() {
        if (changedFiles.isEmpty()) return Optional.empty();
        return Optional.of(new StatusResult(
                current, runId, status, tree, Result.fewer(changedFiles), changedFilesTotal, owed, summary, next));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        var verdict = status == null ? "" : " (" + runId + ", " + style.status(status, 0) + ")";
        page.line(summary + verdict);
        changedFiles.forEach(file -> page.line("  " + style.path(file, null)));
        page.andMore("  ", changedFilesTotal - changedFiles.size());
        if (!owed.isEmpty())
            page.gap()
                    .line("Still owed:")
                    .table(
                            "  ",
                            owed.stream()
                                    .map(item -> List.of(item.evidence(), item.reason()))
                                    .toList())
                    .gap();
        page.line(next);
    }
}
