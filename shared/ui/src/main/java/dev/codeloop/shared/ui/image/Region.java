package dev.codeloop.shared.ui.image;

/** A rectangle, in pixels from the top left. */
public record Region(int x, int y, int width, int height) {
    int right() {
        return x + width;
    }

    int bottom() {
        return y + height;
    }

    long area() {
        return (long) width * height;
    }

    Region joined(Region other) {
        int left = Math.min(x, other.x);
        int top = Math.min(y, other.y);
        return new Region(left, top, Math.max(right(), other.right()) - left, Math.max(bottom(), other.bottom()) - top);
    }

    Region grown(int margin) {
        return new Region(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    /** The part that lies on a canvas of that size, which may be empty. */
    Region within(int canvasWidth, int canvasHeight) {
        int left = Math.min(Math.max(x, 0), canvasWidth);
        int top = Math.min(Math.max(y, 0), canvasHeight);
        long right = Math.min((long) x + width, canvasWidth);
        long bottom = Math.min((long) y + height, canvasHeight);
        return new Region(left, top, (int) Math.max(0, right - left), (int) Math.max(0, bottom - top));
    }
}
