package dev.codeloop.shared.operations.sections;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code sections check}.
 *
 * @param runId absent if there was nothing to check
 * @param sections the first of the {@code sectionsTotal} completed and reopened sections; those that do not pass come
 *     first
 */
public record IntegrationResult(
        RunStatus status,
        boolean passed,
        @Nullable String runId,
        List<Checked> sections,
        int sectionsTotal,
        String summary,
        String next)
        implements Result {
    /** One section's status in this run. */
    public record Checked(String id, RunStatus status, String reason) {}

    @Override
    public ExitCode exit() {
        return status.exit();
    }

    @Override
    public Optional<Result> smaller() {
        if (sections.isEmpty()) return Optional.empty();
        return Optional.of(
                new IntegrationResult(status, passed, runId, Result.fewer(sections), sectionsTotal, summary, next));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        page.table(
                "",
                sections.stream()
                        .map(section -> List.of(style.status(section.status(), 0), section.id(), section.reason()))
                        .toList());
        page.omitted(sectionsTotal - sections.size(), "section");
        page.gap().line(style.in(Style.toneOf(status), status.name()) + "  " + summary);
        if (runId != null) page.line(style.in(Style.Tone.DIM, runId));
        page.line(next);
    }
}
