package dev.codeloop.shared.ui.surface;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.image.Region;
import java.util.List;
import java.util.stream.Stream;

/** A screen that has been opened and has stopped changing, ready to be compared with its baseline. */
public interface SettledScreen extends AutoCloseable {
    Bitmap stableScreenshot(boolean fullPage, List<UiSettings.Mask> masks);

    /**
     * More screenshots to compare with the baseline, for apps whose caret cannot be stopped from blinking. The stream
     * takes them lazily.
     */
    Stream<Bitmap> retakes(List<UiSettings.Mask> masks);

    /** For each region, the elements that lie there. */
    List<List<String>> elementsUnder(List<Region> regions);

    /** The errors and warnings since the screen was opened. Take no screenshot after this call. */
    List<Finding> findings();

    @Override
    void close();

    /** The rectangle of a mask that has no selector. */
    static Region rectangleOf(UiSettings.Mask mask) {
        return new Region(
                requireNonNullElse(mask.x(), 0),
                requireNonNullElse(mask.y(), 0),
                requireNonNull(mask.width()),
                requireNonNull(mask.height()));
    }
}
