package dev.codeloop.shared.ui.image;

import dev.codeloop.shared.base.problem.Problem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** An immutable image. Reading or decoding anything but a valid image throws a {@link Problem}. */
public final class Bitmap {
    /** The colour of masked pixels. It is slightly off pure magenta, which a page might use. */
    static final int MASK = 0xFFFE01FD;

    static final int WHITE = 0xFFFFFFFF;
    private static final int GUTTER = 12;
    private static final int BACKDROP = 0xFF808080;

    private final int width;
    private final int height;
    /** ARGB, row by row. */
    final int[] pixels;

    Bitmap(int width, int height, int[] pixels) {
        this.width = width;
        this.height = height;
        this.pixels = pixels;
    }

    public static Bitmap read(Path file) {
        return ImageFiles.read(file);
    }

    public static Bitmap decode(byte[] bytes) {
        return ImageFiles.decode(bytes, "the image");
    }

    /** Writes a PNG, and creates its parent folders. */
    public void write(Path file) {
        ImageFiles.write(file, png());
    }

    public byte[] png() {
        return PngWriter.encode(this);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** Such as {@code 1440x900}. */
    public String size() {
        return width + "x" + height;
    }

    /** The colour as it shows on white, as RGB. */
    public int rgb(int x, int y) {
        return onWhite(pixels[y * width + x]);
    }

    /** Paints the regions in the colour that {@link Difference#ignoringMasks} skips. */
    public Bitmap masked(List<Region> regions) {
        if (regions.isEmpty()) return this;
        var painted = pixels.clone();
        for (var region : regions) {
            var part = region.within(width, height);
            for (int y = part.y(); y < part.bottom(); y++)
                Arrays.fill(painted, y * width + part.x(), y * width + part.right(), MASK);
        }
        return new Bitmap(width, height, painted);
    }

    public boolean isMasked(int x, int y) {
        return pixels[y * width + x] == MASK;
    }

    /** Any part of the region outside this image is grey. */
    Bitmap cropped(Region region) {
        var result = blank(region.width(), region.height());
        result.paste(this, -region.x(), -region.y());
        return result;
    }

    /** This image on the left and the other on the right. */
    public Bitmap beside(Bitmap other) {
        var result = blank(width + GUTTER + other.width, Math.max(height, other.height));
        result.paste(this, 0, 0);
        result.paste(other, width + GUTTER, 0);
        return result;
    }

    /** Scaled down, if needed, so that neither side is longer than {@code longestSide}. */
    Bitmap fitted(int longestSide) {
        double scale = (double) longestSide / Math.max(width, height);
        return scale >= 1
                ? this
                : scaled((int) Math.max(1, Math.round(width * scale)), (int) Math.max(1, Math.round(height * scale)));
    }

    /**
     * Each new pixel is the mean of the area that it covers, blended onto white. It is masked if that area's centre is.
     */
    public Bitmap scaled(int newWidth, int newHeight) {
        if (newWidth == width && newHeight == height) return this;
        var result = new int[newWidth * newHeight];
        double across = (double) width / newWidth;
        double down = (double) height / newHeight;
        for (int y = 0; y < newHeight; y++) {
            for (int x = 0; x < newWidth; x++) {
                result[y * newWidth + x] = isMasked((int) ((x + 0.5) * across), (int) ((y + 0.5) * down))
                        ? MASK
                        : mean(x * across, y * down, (x + 1) * across, (y + 1) * down);
            }
        }
        return new Bitmap(newWidth, newHeight, result);
    }

    private int mean(double left, double top, double right, double bottom) {
        double red = 0;
        double green = 0;
        double blue = 0;
        for (int y = (int) top; y < bottom && y < height; y++) {
            double rowShare = (y + 1 < bottom ? y + 1 : bottom) - (y > top ? y : top);
            for (int x = (int) left; x < right && x < width; x++) {
                double share = rowShare * ((x + 1 < right ? x + 1 : right) - (x > left ? x : left));
                int rgb = rgb(x, y);
                red += share * (rgb >> 16);
                green += share * ((rgb >> 8) & 0xFF);
                blue += share * (rgb & 0xFF);
            }
        }
        double area = (right - left) * (bottom - top);
        return 0xFF000000
                | ((int) (red / area + 0.5) << 16)
                | ((int) (green / area + 0.5) << 8)
                | (int) (blue / area + 0.5);
    }

    static int onWhite(int argb) {
        int alpha = argb >>> 24;
        if (alpha == 255) return argb & 0xFFFFFF;
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8)
            rgb |= (255 - (255 - ((argb >> shift) & 0xFF)) * alpha / 255) << shift;
        return rgb;
    }

    private static Bitmap blank(int width, int height) {
        var pixels = new int[width * height];
        Arrays.fill(pixels, BACKDROP);
        return new Bitmap(width, height, pixels);
    }

    private void paste(Bitmap source, int left, int top) {
        var part = new Region(left, top, source.width, source.height).within(width, height);
        if (part.area() == 0) return;
        for (int y = part.y(); y < part.bottom(); y++)
            System.arraycopy(
                    source.pixels,
                    (y - top) * source.width + part.x() - left,
                    pixels,
                    y * width + part.x(),
                    part.width());
    }
}
