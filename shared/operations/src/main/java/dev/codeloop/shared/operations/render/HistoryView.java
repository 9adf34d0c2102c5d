package dev.codeloop.shared.operations.render;

import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.Style.Tone;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.log.LogExcerpt;
import dev.codeloop.shared.operations.runs.RunDetails;
import dev.codeloop.shared.operations.runs.RunList;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** Stored runs and their logs. */
record HistoryView(TextPage page, Style style) {
    void list(RunList result) {
        if (result.runsTotal() == 0) page.line("There is no run yet. Run verify.");
        page.table(
                "",
                result.runs().stream()
                        .map(run -> List.of(
                                run.runId(),
                                style.status(run.status(), 0),
                                style.in(Tone.DIM, time(run.startedAt())),
                                run.summary()))
                        .toList());
        result.damaged().forEach(id -> page.line(id + "  " + style.in(Tone.YELLOW, "damaged")));
        int older = result.runsTotal() - result.runs().size() - result.damaged().size();
        if (older > 0) page.line("and " + Texts.count(older, "older run"));
    }

    void details(RunDetails run) {
        var view = new VerifyView(page, style);
        var source = run.source();
        var rows = new ArrayList<List<String>>();
        rows.add(List.of("run", run.runId() + " (" + run.tool() + ")"));
        rows.add(List.of(
                "started",
                time(run.startedAt())
                        + (run.durationMs() > 0 ? ", took " + Durations.describe(run.durationMs()) : "")));
        if (source.commit() != null)
            rows.add(List.of("commit", source.commit() + (source.branch() == null ? "" : " on " + source.branch())));
        if (source.tree() != null) rows.add(List.of("tree", source.tree()));
        run.toolchains().forEach((tool, version) -> rows.add(List.of(tool, version)));
        rows.add(List.of("files", style.path(run.artifactDir(), null)));
        page.table("", rows).gap();
        view.steps(run.steps(), run.stepsTotal());
        page.gap().line(view.verdict(run.status(), run.summary()));
    }

    void log(LogExcerpt log) {
        page.indented("", log.text());
        if (log.lines() < log.totalLines() || log.lines() == 0) {
            var range = log.lines() == 0
                    ? "no line"
                    : "lines %d to %d".formatted(log.fromLine(), log.fromLine() + log.lines() - 1);
            page.line(style.in(
                    Tone.DIM, "[%s of %d in %s]".formatted(range, log.totalLines(), style.path(log.log(), null))));
        }
    }

    private static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
