package dev.codeloop.shared.operations.runs;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code runs lineage}: a run and its ancestors, newest first.
 *
 * @param nextRunId the next ancestor, if there is one that is not shown
 * @param broken whether that ancestor is missing or damaged
 */
public record Lineage(List<Entry> runs, @Nullable String nextRunId, boolean broken) implements Result {
    /**
     * @param changedFiles the first of the {@code changedFilesTotal} files that differ from the parent run's; absent if
     *     either run has no file list
     */
    public record Entry(
            String runId,
            RunStatus status,
            Instant startedAt,
            TestCounts tests,
            @Nullable String commit,
            @Nullable List<String> changedFiles,
            int changedFilesTotal) {}

    @Override
    public Optional<Result> smaller() {
        if (runs.size() < 2) return Optional.empty();
        var kept = Result.fewer(runs);
        return Optional.of(new Lineage(kept, runs.get(kept.size()).runId(), false));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        page.table(
                "",
                runs.stream()
                        .map(run -> List.of(
                                run.runId(),
                                style.status(run.status(), 0),
                                run.tests().describe(),
                                changes(run)))
                        .toList());
        if (nextRunId != null) page.line("before them: " + nextRunId + (broken ? ", which is gone or damaged" : ""));
    }

    private static String changes(Entry run) {
        var files = run.changedFiles();
        if (files == null) return "";
        if (files.isEmpty()) return "the same files";
        return "changed " + Texts.plain(String.join(", ", files))
                + (run.changedFilesTotal() > files.size()
                        ? " and " + (run.changedFilesTotal() - files.size()) + " more"
                        : "");
    }
}
