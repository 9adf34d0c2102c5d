package dev.codeloop.shared.operations.runs;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.view.Result;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code runs list}, newest first.
 *
 * @param damaged those among the listed ids whose manifest cannot be read
 */
public record RunList(int runsTotal, List<Entry> runs, List<String> damaged) implements Result {
    /** One run in a line. */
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
}
