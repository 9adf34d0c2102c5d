package dev.codeloop.shared.operations.render;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.design.DesignResult;
import dev.codeloop.shared.operations.design.DesignSpecResult;
import dev.codeloop.shared.operations.imagediff.ImageDiffResult;
import dev.codeloop.shared.operations.visual.Attribution;
import dev.codeloop.shared.operations.visual.BaselineUpdate;
import dev.codeloop.shared.operations.visual.VisualReviewResult;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Comparisons of images, as text. */
record VisualView(TextPage page, Style style) {
    private static final int SHOWN_REGIONS = 10;

    void difference(ImageDiffResult result) {
        if (result.status() == ImageDiffResult.Status.SAME) page.line(style.in(Style.Tone.GREEN, "same"));
        else
            page.line(style.in(Style.Tone.RED, "changed") + ": "
                    + amount(result.changedPixels(), result.ratio(), result.note()));
        result.regions().stream()
                .limit(SHOWN_REGIONS)
                .forEach(region -> page.line("  " + place(region.x(), region.y(), region.width(), region.height())));
        if (result.regions().size() > SHOWN_REGIONS) page.line("  and smaller regions; --json lists up to 50");
        if (result.diff() != null) page.line("diff: " + style.path(result.diff(), null));
    }

    void review(VisualReviewResult result) {
        result.screens().forEach(this::screen);
        int omitted = result.screensTotal() - result.screens().size();
        if (omitted > 0) page.line(omitted + " more in " + style.path(result.fullList(), null));
        var counts = result.counts();
        page.gap()
                .line("%s: %s changed, %s new, %s same"
                        .formatted(result.runId(), counts.changed(), counts.fresh(), counts.same()));
        if (!result.current()) page.line("Files have changed since this run: run verify again.");
        else if (counts.changed() + counts.fresh() > 0)
            page.line("Repair what is wrong, and accept what is intended with update-baseline.");
    }

    private void screen(Screen screen) {
        page.line(
                style.status(screen.status(), 8) + Texts.plain(screen.id()) + "  " + style.path(screen.image(), null));
        if (screen.status() != Screen.Status.CHANGED) return;
        page.line("  " + amount(screen.changedPixels(), screen.ratio(), screen.note()));
        screen.regions()
                .forEach(area -> page.indented(
                        "  ",
                        place(area.x(), area.y(), area.width(), area.height()) + "  "
                                + Texts.plain(Texts.some(area.elements(), 3))));
        if (screen.closeUp() != null) page.line("  before and after: " + style.path(screen.closeUp(), null));
        if (screen.diff() != null) page.line("  diff: " + style.path(screen.diff(), null));
    }

    void update(BaselineUpdate result) {
        page.table(
                "",
                result.accepted().stream()
                        .map(entry ->
                                List.of(entry.replaced() ? "replaced" : "added", style.path(entry.baseline(), null)))
                        .toList());
        more(result.acceptedTotal() - result.accepted().size());
        page.gap().line(result.summary());
    }

    void attribution(Attribution result) {
        for (var change : result.changes()) {
            page.gap()
                    .line("%s changed in %s%s: %s"
                            .formatted(
                                    Texts.plain(change.screen()),
                                    change.runId(),
                                    change.commit() == null
                                            ? ""
                                            : " at %.10s%s"
                                                    .formatted(
                                                            change.commit(),
                                                            change.uncommitted() ? " with uncommitted edits" : ""),
                                    Texts.count(change.changedPixels(), "pixel")));
            if (change.previousRunId() == null) page.line("  or before it: no earlier run has this screen");
            else if (change.filesTotal() == 0)
                page.line("  no file changed since " + change.previousRunId()
                        + ": look at the page's data, its clock and the browser");
            else
                page.line("  " + Texts.count(change.filesTotal(), "file") + " changed since " + change.previousRunId()
                        + ":");
            change.files().forEach(file -> page.line("    " + style.path(file, null)));
        }
        more(result.changesTotal() - result.changes().size());
        if (result.changesTotal() == 0)
            page.line("No change in " + Texts.count(result.runsSearched(), "run") + " with screens.");
    }

    void designs(DesignResult result) {
        for (var comparison : result.comparisons()) {
            page.line("%s%s  %s against %s"
                    .formatted(
                            style.status(comparison.passed() ? RunStatus.PASS : RunStatus.FAIL, 6),
                            String.format(Locale.ROOT, "%.2f", comparison.score()),
                            Texts.plain(comparison.screen()),
                            style.path(comparison.design(), null)));
            if (comparison.note() != null) page.line("  " + comparison.note());
            page.line("  design and screen: " + style.path(comparison.sideBySide(), null));
        }
        result.unmatched().forEach(design -> page.line("no screen for " + style.path(design, null)));
        more(result.comparisonsTotal()
                - result.comparisons().size()
                + result.unmatchedTotal()
                - result.unmatched().size());
        page.gap().line(style.status(result.status(), 0) + ": " + result.summary());
    }

    void spec(DesignSpecResult result) {
        page.line("Wrote %s, %s and %s to %s"
                .formatted(
                        Texts.count(result.colors(), "colour"),
                        Texts.count(result.typography(), "text style"),
                        Texts.count(result.spacing(), "spacing"),
                        style.path(result.file(), null)));
    }

    private void more(int omitted) {
        if (omitted > 0) page.line("and " + omitted + " more");
    }

    private static String amount(long pixels, double ratio, @Nullable String note) {
        return "%s (%s%%)%s"
                .formatted(
                        Texts.count(pixels, "pixel"),
                        ratio < 0.0001 ? "under 0.01" : Texts.decimal(100 * ratio),
                        note == null ? "" : "; " + Texts.plain(note));
    }

    private static String place(int x, int y, int width, int height) {
        return width + "x" + height + " at " + x + "," + y;
    }
}
