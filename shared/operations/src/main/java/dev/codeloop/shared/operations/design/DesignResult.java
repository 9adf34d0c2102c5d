package dev.codeloop.shared.operations.design;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code design compare}.
 *
 * @param runId absent if the screens came from a folder
 * @param comparisons worst first
 * @param unmatched the designs that have no screen
 */
public record DesignResult(
        @Nullable String runId,
        RunStatus status,
        String summary,
        double threshold,
        List<Comparison> comparisons,
        int comparisonsTotal,
        List<String> unmatched,
        int unmatchedTotal)
        implements Result {
    /** @param sideBySide an image with the design on the left and the screen on the right */
    public record Comparison(
            String screen,
            String design,
            double score,
            boolean passed,
            String sideBySide,
            @Nullable String note) {}

    @Override
    public ExitCode exit() {
        return status == RunStatus.PASS
                ? ExitCode.OK
                : status == RunStatus.FAIL ? ExitCode.FAILED : ExitCode.INCONCLUSIVE;
    }

    @Override
    public List<String> images() {
        return comparisons.stream()
                .filter(comparison -> !comparison.passed())
                .map(Comparison::sideBySide)
                .toList();
    }

    @Override
    public Optional<Result> smaller() {
        if (comparisons.isEmpty() && unmatched.isEmpty()) return Optional.empty();
        boolean namesGo = unmatched.size() > comparisons.size();
        var scores = namesGo ? comparisons : Result.fewer(comparisons);
        var names = namesGo ? Result.fewer(unmatched) : unmatched;
        return Optional.of(
                new DesignResult(runId, status, summary, threshold, scores, comparisonsTotal, names, unmatchedTotal));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        for (var comparison : comparisons) {
            page.line("%s%s  %s against %s"
                    .formatted(
                            style.status(comparison.passed() ? RunStatus.PASS : RunStatus.FAIL, 6),
                            String.format(Locale.ROOT, "%.2f", comparison.score()),
                            Texts.plain(comparison.screen()),
                            style.path(comparison.design(), null)));
            if (comparison.note() != null) page.line("  " + comparison.note());
            page.line("  design and screen: " + style.path(comparison.sideBySide(), null));
        }
        unmatched.forEach(design -> page.line("no screen for " + style.path(design, null)));
        page.andMore("", comparisonsTotal - comparisons.size() + unmatchedTotal - unmatched.size());
        page.gap().line(style.status(status, 0) + ": " + summary);
    }
}
