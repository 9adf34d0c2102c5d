package dev.codeloop.shared.operations.runs;

import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.evidence.run.FindingCounts;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.verify.StepSummary;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The result of {@code runs show}. The manifest in {@code artifactDir} has every step and file. */
public record RunDetails(
        String runId,
        String tool,
        RunStatus status,
        String summary,
        Instant startedAt,
        long durationMs,
        @Nullable String parentRunId,
        Manifest.Source source,
        Map<String, String> toolchains,
        TestCounts tests,
        FindingCounts findings,
        List<StepSummary> steps,
        int stepsTotal,
        String artifactDir)
        implements Result {

    public static RunDetails of(StoredRun run) {
        var manifest = run.manifest();
        return new RunDetails(
                run.id(),
                manifest.tool(),
                manifest.status(),
                manifest.summary(),
                manifest.startedAt(),
                manifest.durationMs(),
                manifest.parentRunId(),
                manifest.source(),
                manifest.toolchains(),
                TestCounts.ofSteps(manifest.steps()),
                FindingCounts.ofSteps(manifest.steps()),
                StepSummary.of(run),
                manifest.steps().size(),
                run.directory().shown());
    }

    @Override
    public Optional<Result> smaller() {
        if (steps.isEmpty()) return Optional.empty();
        return Optional.of(new RunDetails(
                runId,
                tool,
                status,
                summary,
                startedAt,
                durationMs,
                parentRunId,
                source,
                toolchains,
                tests,
                findings,
                StepSummary.fewer(steps),
                stepsTotal,
                artifactDir));
    }

    @Override
    public void writeText(TextPage page, Style style) {

        var rows = new ArrayList<List<String>>();
        rows.add(List.of("run", runId + " (" + tool + ")"));
        rows.add(List.of(
                "started",
                startedAt.truncatedTo(ChronoUnit.SECONDS)
                        + (durationMs > 0 ? ", took " + Durations.describe(durationMs) : "")));
        if (source.commit() != null)
            rows.add(List.of("commit", source.commit() + (source.branch() == null ? "" : " on " + source.branch())));
        if (source.tree() != null) rows.add(List.of("tree", source.tree()));
        toolchains.forEach((name, version) -> rows.add(List.of(name, version)));
        rows.add(List.of("files", style.path(artifactDir, null)));
        page.table("", rows).gap();
        StepSummary.writeTable(steps, stepsTotal, page, style);
        page.gap().line(style.verdict(status, summary));
    }
}
