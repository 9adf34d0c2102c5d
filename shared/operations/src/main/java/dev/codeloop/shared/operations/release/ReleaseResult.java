package dev.codeloop.shared.operations.release;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.sections.SectionSummary;
import dev.codeloop.shared.operations.sections.SectionView;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code release-readiness}.
 *
 * @param status {@code inconclusive} if nothing failed, but there is not enough evidence for the current files
 * @param runId the full run of the current files, if there is one
 * @param sections the most urgent of {@code sectionsTotal}
 * @param gateSummary the gate's verdict on that run, in one line
 * @param blockers the first of {@code blockersTotal}
 */
public record ReleaseResult(
        boolean ready,
        RunStatus status,
        @Nullable String runId,
        List<SectionSummary> sections,
        int sectionsTotal,
        int sectionsCompleted,
        List<Platform> platforms,
        @Nullable String gateSummary,
        List<String> blockers,
        int blockersTotal,
        List<String> notes,
        String summary,
        String next)
        implements Result {
    /** The builds and tests of a stack, or the screens and flows of a kind of app. */
    public record Platform(String name, RunStatus status, String evidence) {}

    @Override
    public ExitCode exit() {
        return status.exit();
    }

    @Override
    public Optional<Result> smaller() {
        if (sections.isEmpty() && blockers.size() <= 1) return Optional.empty();
        boolean ofBlockers = blockers.size() > Math.max(1, sections.size());
        return Optional.of(new ReleaseResult(
                ready,
                status,
                runId,
                ofBlockers ? sections : SectionSummary.fewer(sections),
                sectionsTotal,
                sectionsCompleted,
                platforms,
                gateSummary,
                ofBlockers ? Result.fewer(blockers) : blockers,
                blockersTotal,
                notes,
                summary,
                next));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        var view = new SectionView(page, style);
        // A section that does not hold has its reason among the blockers.
        view.table(sections, sectionsTotal, section -> section.holds() ? section.reason() : "");
        page.gap()
                .table(
                        "",
                        platforms.stream()
                                .map(platform -> List.of(
                                        style.status(platform.status(), 0), platform.name(), platform.evidence()))
                                .toList());
        if (blockersTotal > 0) page.gap().line("In the way:");
        blockers.forEach(blocker -> page.line("  " + blocker));
        page.omitted(blockersTotal - blockers.size(), "blocker");
        view.notes(notes);
        page.gap().line(style.in(Style.toneOf(status), ready ? "READY" : "NOT READY") + "  " + summary);
        page.line(next);
    }
}
