package dev.codeloop.shared.ui.surface;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.image.Region;
import java.util.List;
import java.util.stream.Stream;

/** A screen that has been brought up and has come to rest, to be compared with its baseline. */
public interface SettledScreen extends AutoCloseable {
    Bitmap picture(boolean fullPage, List<UiSettings.Mask> masks);

    /** More pictures in which to look for the baseline's, where a caret cannot be stopped from blinking. Each is taken when it is asked for. */
    Stream<Bitmap> retakes(List<UiSettings.Mask> masks);

    /** For each region, the elements that lie there. */
    List<List<String>> elementsUnder(List<Region> regions);

    /** All that went wrong since it was brought up. No picture is taken afterwards. */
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
