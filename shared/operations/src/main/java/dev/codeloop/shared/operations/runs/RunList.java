package dev.codeloop.shared.operations.runs;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code runs list}, newest first.
 *
 * @param damaged the ids of listed runs whose manifest cannot be read
 */
public record RunList(int runsTotal, List<Entry> runs, List<String> damaged) implements Result {
    /** The summary of one run. */
    public record Entry(
            String runId,
            RunStatus status,
            Instant startedAt,
            long durationMs,
            TestCounts tests,
            @Nullable String branch,
            String summary) {
        public static Entry of(Manifest manifest) {
            return new Entry(
                    manifest.runId(),
                    manifest.status(),
                    manifest.startedAt(),
                    manifest.durationMs(),
                    TestCounts.ofSteps(manifest.steps()),
                    manifest.source().branch(),
                    Texts.clip(manifest.summary(), 120));
        }
    }

    @Override
    public Optional<Result> smaller() {
        if (damaged.size() > runs.size()) return Optional.of(new RunList(runsTotal, runs, Result.fewer(damaged)));
        return runs.isEmpty() ? Optional.empty() : Optional.of(new RunList(runsTotal, Result.fewer(runs), damaged));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        if (runsTotal == 0) page.line("There is no run yet. Run verify.");
        page.table(
                "",
                runs.stream()
                        .map(run -> List.of(
                                run.runId(),
                                style.status(run.status(), 0),
                                style.in(
                                        Style.Tone.DIM,
                                        run.startedAt()
                                                .truncatedTo(ChronoUnit.SECONDS)
                                                .toString()),
                                run.summary()))
                        .toList());
        damaged.forEach(id -> page.line(id + "  " + style.in(Style.Tone.YELLOW, "damaged")));
        int older = runsTotal - runs.size() - damaged.size();
        if (older > 0) page.line("and " + Texts.count(older, "older run"));
    }
}
