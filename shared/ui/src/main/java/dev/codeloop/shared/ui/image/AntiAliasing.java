package dev.codeloop.shared.ui.image;

/**
 * Tells whether a pixel differs only by anti-aliasing. It must lie on an edge in both images, and change by less than
 * half of that edge's contrast.
 *
 * <p>Recoloured thin text or a recoloured hairline meets those conditions too. So one more must hold: colour only moved
 * between neighbouring pixels, or the pixel is an isolated blend of the colours around it.
 */
final class AntiAliasing {
    /**
     * The largest change, out of 255, that counts as rounding on an edge with a contrast of at least
     * {@link #CLEAR_EDGE}.
     */
    private static final int ROUNDING = 2;

    private static final int CLEAR_EDGE = 32;
    private static final int NEIGHBOURHOOD_RADIUS = 3;

    private final Bitmap before;
    private final Bitmap after;
    private final int width;
    private final int height;

    AntiAliasing(Bitmap before, Bitmap after) {
        this.before = before;
        this.after = after;
        this.width = Math.min(before.width(), after.width());
        this.height = Math.min(before.height(), after.height());
    }

    boolean explains(int x, int y) {
        if (isFlat(before, x, y) || isFlat(after, x, y)) return false;
        int step = 0;
        int contrast = 0;
        boolean blend = true;
        for (int shift = 0; shift < 32; shift += 8) {
            int was = level(before, x, y, shift);
            int is = level(after, x, y, shift);
            int oldRange = range(before, x, y, shift);
            int newRange = range(after, x, y, shift);
            step = Math.max(step, Math.abs(was - is));
            contrast = Math.max(contrast, Math.min(high(oldRange) - low(oldRange), high(newRange) - low(newRange)));
            blend &= is >= low(oldRange) && is <= high(oldRange) && was >= low(newRange) && was <= high(newRange);
        }
        if (2 * step >= contrast) return false;
        return (step <= ROUNDING && contrast >= CLEAR_EDGE) || (blend && !isInALine(x, y)) || colourOnlyMoved(x, y);
    }

    private boolean isFlat(Bitmap image, int x, int y) {
        int pixel = at(image, x, y);
        for (int row = y - 1; row <= y + 1; row++) {
            if (at(image, x - 1, row) != pixel || at(image, x, row) != pixel || at(image, x + 1, row) != pixel)
                return false;
        }
        return true;
    }

    /** Whether at least two neighbours changed exactly as this pixel did, as along a recoloured line. */
    private boolean isInALine(int x, int y) {
        int alike = 0;
        for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
            for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
                if (at(before, column, row) == at(before, x, y) && at(after, column, row) == at(after, x, y)) alike++;
            }
        }
        return alike >= 3;
    }

    /** Whether, in each channel, the gains of nearby pixels are partly offset by the losses of others. */
    private boolean colourOnlyMoved(int x, int y) {
        for (int shift = 0; shift < 32; shift += 8) {
            int net = 0;
            int gross = 0;
            for (int row = y - NEIGHBOURHOOD_RADIUS; row <= y + NEIGHBOURHOOD_RADIUS; row++) {
                for (int column = x - NEIGHBOURHOOD_RADIUS; column <= x + NEIGHBOURHOOD_RADIUS; column++) {
                    int gain = level(after, column, row, shift) - level(before, column, row, shift);
                    net += gain;
                    gross += Math.abs(gain);
                }
            }
            if (4 * Math.abs(net) > 3 * gross) return false;
        }
        return true;
    }

    /** The lowest and highest level of a channel among the nine pixels, packed into one number. */
    private int range(Bitmap image, int x, int y, int shift) {
        int low = 255;
        int high = 0;
        for (int row = y - 1; row <= y + 1; row++) {
            for (int column = x - 1; column <= x + 1; column++) {
                int level = level(image, column, row, shift);
                if (level < low) low = level;
                if (level > high) high = level;
            }
        }
        return (high << 8) | low;
    }

    private static int low(int range) {
        return range & 0xFF;
    }

    private static int high(int range) {
        return range >> 8;
    }

    private int level(Bitmap image, int x, int y, int shift) {
        return (at(image, x, y) >> shift) & 0xFF;
    }

    /** Coordinates outside the image are clamped to its border. */
    private int at(Bitmap image, int x, int y) {
        return image.pixels[Math.max(0, Math.min(y, height - 1)) * image.width() + Math.max(0, Math.min(x, width - 1))];
    }
}
