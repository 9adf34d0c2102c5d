package dev.codeloop.shared.operations.visual;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.evidence.view.Result;
import java.util.List;
import java.util.Optional;

/**
 * The answer of {@code visual-review}.
 *
 * @param current whether the run is of the files as they are now
 * @param screens the changed ones first, with their files' paths from the project's root
 * @param screensTotal how many the file {@code fullList} has
 */
public record VisualReviewResult(
        String runId, boolean current, Screens.Counts counts, List<Screen> screens, int screensTotal, String fullList)
        implements Result {
    @Override
    public ExitCode exit() {
        return counts.changed() > 0 ? ExitCode.FAILED : ExitCode.OK;
    }

    /** Close-ups of what changed, and the whole of a screen that is new or was asked for alone. */
    @Override
    public List<String> images() {
        return screens.stream()
                .filter(screen -> screen.status() != Screen.Status.SAME || screens.size() == 1)
                .map(screen -> requireNonNullElse(screen.closeUp(), screen.image()))
                .toList();
    }

    @Override
    public Optional<Result> smaller() {
        if (screens.isEmpty()) return Optional.empty();

        return Optional.of(
                new VisualReviewResult(runId, current, counts, Result.fewer(screens), screensTotal, fullList));
    }
}
