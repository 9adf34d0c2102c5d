package dev.codeloop.shared.operations.visual;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code visual-review}.
 *
 * @param current whether no file has changed since the run
 * @param screens the changed ones first; their paths start at the project's root
 * @param screensTotal how many screens the file {@code fullList} has
 */
public record VisualReviewResult(
        String runId, boolean current, Screens.Counts counts, List<Screen> screens, int screensTotal, String fullList)
        implements Result {
    @Override
    public ExitCode exit() {
        return counts.changed() > 0 ? ExitCode.FAILED : ExitCode.OK;
    }

    /** Close-ups of changed screens, and the full image of a screen that is new or is the only one. */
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

    @Override
    public void writeText(TextPage page, Style style) {
        screens.forEach(screen -> writeScreen(screen, page, style));
        int omitted = screensTotal - screens.size();
        if (omitted > 0) page.line(omitted + " more in " + style.path(fullList, null));

        page.gap()
                .line("%s: %s changed, %s new, %s same"
                        .formatted(runId, counts.changed(), counts.fresh(), counts.same()));
        if (!current) page.line("Files have changed since this run: run verify again.");
        else if (counts.changed() + counts.fresh() > 0)
            page.line("Repair what is wrong, and accept what is intended with update-baseline.");
    }

    private static void writeScreen(Screen screen, TextPage page, Style style) {
        page.line(
                style.status(screen.status(), 8) + Texts.plain(screen.id()) + "  " + style.path(screen.image(), null));
        if (screen.status() != Screen.Status.CHANGED) return;
        page.line("  " + DifferenceText.amount(screen.changedPixels(), screen.ratio(), screen.note()));
        screen.regions()
                .forEach(area -> page.indented(
                        "  ",
                        DifferenceText.area(area.x(), area.y(), area.width(), area.height()) + "  "
                                + Texts.plain(Texts.some(area.elements(), 3))));
        if (screen.closeUp() != null) page.line("  before and after: " + style.path(screen.closeUp(), null));
        if (screen.diff() != null) page.line("  diff: " + style.path(screen.diff(), null));
    }
}
