package dev.codeloop.shared.operations.visual;

import dev.codeloop.shared.base.text.Texts;
import org.jspecify.annotations.Nullable;

/** Describes a difference between two images in words. */
final class DifferenceText {
    private DifferenceText() {}

    /** Such as "120 pixels (0.4%)". */
    static String amount(long pixels, double ratio, @Nullable String note) {
        return "%s (%s%%)%s"
                .formatted(
                        Texts.count(pixels, "pixel"),
                        ratio < 0.0001 ? "under 0.01" : Texts.decimal(100 * ratio),
                        note == null ? "" : "; " + Texts.plain(note));
    }

    /** Such as "40x20 at 10,5". */
    static String area(int x, int y, int width, int height) {
        return width + "x" + height + " at " + x + "," + y;
    }
}
