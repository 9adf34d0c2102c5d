package dev.codeloop.shared.operations.render;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.history.RunComparison;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.gc.Cleanup;
import dev.codeloop.shared.operations.lineage.Lineage;
import dev.codeloop.shared.operations.report.WrittenReport;
import dev.codeloop.shared.operations.validate.Validation;
import java.util.List;

/** Comparisons of runs, their upkeep, and their reports. */
record UpkeepView(TextPage page, Style style) {
    /** @return whether the result is one of these */
    boolean show(Result result) {
        if (result instanceof RunComparison comparison) comparison(comparison);
        else if (result instanceof Lineage lineage) lineage(lineage);
        else if (result instanceof Validation validation) validation(validation);
        else if (result instanceof Cleanup cleanup) cleanup(cleanup);
        else if (result instanceof WrittenReport report) report(report);
        else return false;
        return true;
    }

    private void comparison(RunComparison result) {
        page.line(result.baseRunId() + " " + style.status(result.baseStatus(), 0) + "  →  " + result.runId() + " "
                + style.status(result.status(), 0));
        for (var group : result.groups()) {
            page.gap().line(style.in(Style.Tone.BOLD, group.title() + " (" + group.total() + ")"));
            group.tests()
                    .forEach(test -> page.line("  " + Texts.firstLine(Texts.plain(test.name()))
                            + (test.detail() == null
                                    ? ""
                                    : "  " + style.in(Style.Tone.DIM, Texts.plain(test.detail())))));
            more(group.total() - group.tests().size());
        }
        if (result.counts().metrics() > 0) page.gap().line(style.in(Style.Tone.BOLD, "Metrics"));
        page.table(
                "  ",
                result.metrics().stream()
                        .map(change -> List.of(
                                Texts.plain(change.name()),
                                change.describe(),
                                style.in(Style.Tone.RED, requireNonNullElse(change.breach(), ""))))
                        .toList());
        more(result.counts().metrics() - result.metrics().size());
        if (result.note() != null) page.gap().line(result.note());
        page.gap()
                .line(
                        result.regressed()
                                ? style.in(Style.Tone.RED, "REGRESSED") + "  " + String.join("; ", result.regressions())
                                : "No regression.");
    }

    private void more(int count) {
        if (count > 0) page.line("  and " + count + " more");
    }

    private void lineage(Lineage result) {
        page.table(
                "",
                result.runs().stream()
                        .map(run -> List.of(
                                run.runId(),
                                style.status(run.status(), 0),
                                run.tests().describe(),
                                changes(run)))
                        .toList());
        if (result.nextRunId() != null)
            page.line("before them: " + result.nextRunId() + (result.broken() ? ", which is gone or damaged" : ""));
    }

    private static String changes(Lineage.Entry run) {
        var files = run.changedFiles();
        if (files == null) return "";
        if (files.isEmpty()) return "the same files";
        return "changed " + Texts.plain(String.join(", ", files))
                + (run.changedFilesTotal() > files.size()
                        ? " and " + (run.changedFilesTotal() - files.size()) + " more"
                        : "");
    }

    private void validation(Validation result) {
        result.faults().forEach(fault -> page.line(fault.runId() + "  " + fault.message()));
        more(result.faultsTotal() - result.faults().size());
        page.gap()
                .line((result.valid() ? style.in(Style.Tone.GREEN, "VALID") : style.in(Style.Tone.RED, "INVALID"))
                        + "  " + Texts.count(result.checked(), "run") + " checked at the level "
                        + Texts.label(result.level()));
    }

    private void cleanup(Cleanup result) {
        if (result.dryRun()) {
            result.removed().forEach(id -> page.line("  " + id));
            more(result.removedTotal() - result.removed().size());
        }
        page.gap()
                .line("%s %s (%s); %d %s."
                        .formatted(
                                result.dryRun() ? "Would remove" : "Removed",
                                Texts.count(result.removedTotal(), "run"),
                                Texts.bytes(result.freedBytes()),
                                result.kept(),
                                result.dryRun() ? "would stay" : "kept"));
    }

    private void report(WrittenReport result) {
        if (result.text() != null) page.indented("", result.text()).gap();
        page.line("Wrote " + style.path(result.file(), null) + " (" + Texts.bytes(result.bytes()) + ").");
    }
}
