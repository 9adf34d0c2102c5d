package dev.codeloop.shared.ui.image;

import java.nio.file.Path;

/** An image file as a PNG within limits. */
public final class FittedPng {
    private FittedPng() {}

    /** A file that is such a PNG already is checked, and not encoded again. */
    public static byte[] of(Path file, int longestSide, int mostBytes) {
        var png = ImageFiles.bytes(file);
        var whole = ImageFiles.decode(png, file.toString());
        var image = whole.fitted(longestSide);
        if (!PngReader.isPng(png) || !image.size().equals(whole.size()) || png.length > mostBytes) png = image.png();
        while (png.length > mostBytes) {
            image = image.fitted(Math.max(image.width(), image.height()) * 3 / 4);
            png = image.png();
        }
        return png;
    }
}
