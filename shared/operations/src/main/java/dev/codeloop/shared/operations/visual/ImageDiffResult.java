package dev.codeloop.shared.operations.visual;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.ui.image.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code image-diff}.
 *
 * @param note both sizes, where they differ
 * @param diff the picture of the changes, where one was asked for
 */
public record ImageDiffResult(
        Status status,
        long changedPixels,
        double ratio,
        List<Region> regions,
        @Nullable String note,
        @Nullable String diff)
        implements Result {
    private static final int SHOWN_REGIONS = 10;

    /** Images that differ only in anti-aliasing are {@code SAME}. */
    public enum Status {
        SAME,
        CHANGED
    }

    @Override
    public ExitCode exit() {
        return status == Status.SAME ? ExitCode.OK : ExitCode.FAILED;
    }

    @Override
    public void writeText(TextPage page, Style style) {
        if (status == Status.SAME) page.line(style.in(Style.Tone.GREEN, "same"));
        else page.line(style.in(Style.Tone.RED, "changed") + ": " + DifferenceText.amount(changedPixels, ratio, note));
        regions.stream()
                .limit(SHOWN_REGIONS)
                .forEach(region ->
                        page.line("  " + DifferenceText.area(region.x(), region.y(), region.width(), region.height())));
        if (regions.size() > SHOWN_REGIONS) page.line("  and smaller regions; --json lists up to 50");
        if (diff != null) page.line("diff: " + style.path(diff, null));
    }
}
