package dev.codeloop.shared.operations.diagnose;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code diagnose}.
 *
 * @param total how many issues concern the focus files
 * @param omitted how many of those are not in {@code issues}; the file {@code fullList} has all
 * @param outsideFocus how many other issues the run has
 */
public record DiagnoseResult(
        String runId,
        RunStatus status,
        String summary,
        int total,
        int omitted,
        int outsideFocus,
        List<Issue> issues,
        String fullList)
        implements Result {
    @Override
    public Optional<Result> smaller() {
        if (issues.isEmpty()) return Optional.empty();
        var kept = Result.fewer(issues);
        return Optional.of(
                new DiagnoseResult(runId, status, summary, total, total - kept.size(), outsideFocus, kept, fullList));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        new IssueView(page, style).write(issues);
        var counted = total == 0 ? "No issue" : Texts.count(total, "issue");
        page.gap()
                .line(counted + " in " + runId
                        + (outsideFocus > 0 ? ", and " + outsideFocus + " outside the focus" : "")
                        + ".");
        if (omitted > 0) page.line(omitted + " not shown; all are in " + style.path(fullList, null));
        if (total == 0) page.line(style.verdict(status, summary));
    }
}
