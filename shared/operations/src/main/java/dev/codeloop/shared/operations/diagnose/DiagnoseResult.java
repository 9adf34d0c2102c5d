package dev.codeloop.shared.operations.diagnose;

import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Result;
import java.util.List;
import java.util.Optional;

/**
 * The answer of {@code diagnose}.
 *
 * @param total the issues in focus, of which {@code omitted} are only in the file {@code fullList}
 * @param outsideFocus the run's other issues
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
}
