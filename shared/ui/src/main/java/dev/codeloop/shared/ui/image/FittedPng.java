package dev.codeloop.shared.ui.image;

import java.nio.file.Path;

/** Converts an image file to a PNG within limits on its dimensions and its bytes. */
public final class FittedPng {
    private FittedPng() {}

    /** A PNG that is already within the limits is validated, and returned unchanged. */
    public static byte[] of(Path file, int longestSide, int maxBytes) {
        var png = ImageFiles.bytes(file);
        var whole = ImageFiles.decode(png, file.toString());
        var image = whole.fitted(longestSide);
        if (!PngReader.isPng(png) || !image.size().equals(whole.size()) || png.length > maxBytes) png = image.png();
        while (png.length > maxBytes) {
            image = image.fitted(Math.max(image.width(), image.height()) * 3 / 4);
            png = image.png();
        }
        return png;
    }
}
