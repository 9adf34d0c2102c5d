package dev.codeloop.shared.evidence.history;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code runs compare}. Each list may be cut short; {@code counts} has the totals.
 *
 * @param regressions why the run is worse than the earlier one, if it is
 * @param note what could not be compared
 */
public record RunComparison(
        String baseRunId,
        String runId,
        RunStatus baseStatus,
        RunStatus status,
        boolean regressed,
        List<String> regressions,
        Counts counts,
        List<Test> newlyFailing,
        List<Test> fixed,
        List<Test> added,
        List<Test> removed,
        List<Test> newlySkipped,
        List<Test> slower,
        List<MetricChange> metrics,
        @Nullable String note)
        implements Result {

    public record Counts(
            int newlyFailing, int fixed, int added, int removed, int newlySkipped, int slower, int metrics) {}

    /** @param detail the failure's first line, or both durations */
    public record Test(String step, String name, @Nullable String detail) {}

    /** @param breach how it breaks its configured bounds, if the earlier run was within them */
    public record MetricChange(
            String name,
            @Nullable Double before,
            @Nullable Double after,
            @Nullable String breach) {
        /** Such as "120 → 135". */
        public String describe() {
            return (before == null ? "none" : Texts.number(before)) + " → "
                    + (after == null ? "none" : Texts.number(after));
        }
    }

    /** One kind of change, for a view to list. */
    public record Group(String title, List<Test> tests, int total) {}

    /** The groups that are not empty, the worst first. */
    public List<Group> groups() {
        return Stream.of(
                        new Group("Newly failing", newlyFailing, counts.newlyFailing),
                        new Group("Newly skipped", newlySkipped, counts.newlySkipped),
                        new Group("Removed", removed, counts.removed),
                        new Group("Slower", slower, counts.slower),
                        new Group("Fixed", fixed, counts.fixed),
                        new Group("Added", added, counts.added))
                .filter(group -> group.total > 0)
                .toList();
    }

    @Override
    public ExitCode exit() {
        return regressed ? ExitCode.FAILED : ExitCode.OK;
    }

    @Override
    public Optional<Result> smaller() {
        int longest = Stream.of(newlyFailing, fixed, added, removed, newlySkipped, slower, metrics)
                .mapToInt(List::size)
                .max()
                .orElse(0);
        return longest == 0 ? Optional.empty() : Optional.of(withAtMost(longest * 4 / 5));
    }

    public RunComparison withAtMost(int limit) {
        return new RunComparison(
                baseRunId,
                runId,
                baseStatus,
                status,
                regressed,
                regressions,
                counts,
                first(newlyFailing, limit),
                first(fixed, limit),
                first(added, limit),
                first(removed, limit),
                first(newlySkipped, limit),
                first(slower, limit),
                first(metrics, limit),
                note);
    }

    private static <T> List<T> first(List<T> items, int limit) {
        return items.stream().limit(limit).toList();
    }

    @Override
    public void writeText(TextPage page, Style style) {
        page.line(baseRunId + " " + style.status(baseStatus, 0) + "  →  " + runId + " " + style.status(status, 0));
        for (var group : groups()) {
            page.gap().line(style.in(Style.Tone.BOLD, group.title() + " (" + group.total() + ")"));
            group.tests()
                    .forEach(test -> page.line("  " + Texts.firstLine(Texts.plain(test.name()))
                            + (test.detail() == null
                                    ? ""
                                    : "  " + style.in(Style.Tone.DIM, Texts.plain(test.detail())))));
            page.andMore("  ", group.total() - group.tests().size());
        }
        if (counts.metrics() > 0) page.gap().line(style.in(Style.Tone.BOLD, "Metrics"));
        page.table(
                "  ",
                metrics.stream()
                        .map(change -> List.of(
                                Texts.plain(change.name()),
                                change.describe(),
                                style.in(Style.Tone.RED, requireNonNullElse(change.breach(), ""))))
                        .toList());
        page.andMore("  ", counts.metrics() - metrics.size());
        if (note != null) page.gap().line(note);
        page.gap()
                .line(
                        regressed
                                ? style.in(Style.Tone.RED, "REGRESSED") + "  " + String.join("; ", regressions)
                                : "No regression.");
    }
}
