package dev.codeloop.shared.ui.design;

import dev.codeloop.shared.ui.image.Bitmap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Scores how similar a screen is to its design, from 0 to 1. Both are scaled down to one width, which hides font
 * rendering and offsets of a few pixels. Shared background does not count, or a blank page would match any sparse
 * design.
 */
final class DesignSimilarity {
    private static final int WIDTH = 240;
    private static final int MAX_HEIGHT = 20_000;
    /**
     * Colour distances, out of 255. Up to this one, colours count as equal; from {@link #DIFFERENT_COLOUR} on, as
     * wholly different.
     */
    private static final int SAME_COLOUR = 6;

    private static final int DIFFERENT_COLOUR = 40;

    /** A plain fill that matches counts for little, or one large banner would outweigh a missing card. */
    private static final double FILL_WEIGHT = 0.2;

    private DesignSimilarity() {}

    static double of(Bitmap design, Bitmap screen) {
        int width = Math.min(WIDTH, Math.min(design.width(), screen.width()));
        var wanted = PaddedImage.of(atWidth(design, width));
        var actual = PaddedImage.of(atWidth(screen, width));
        double agreement = 0;
        double content = 0;
        boolean anyCompared = false;
        for (int y = 0; y < Math.max(wanted.image.height(), actual.image.height()); y++) {
            for (int x = 0; x < width; x++) {
                if (actual.isNearAMask(x, y)) continue;
                anyCompared = true;
                int gap = Math.max(
                        wanted.distanceFromNeighbours(actual.at(x, y), x, y),
                        actual.distanceFromNeighbours(wanted.at(x, y), x, y));
                if (gap <= SAME_COLOUR && wanted.isBackground(x, y) && actual.isBackground(x, y)) continue;
                double weight = gap <= SAME_COLOUR && wanted.isFill(x, y) && actual.isFill(x, y) ? FILL_WEIGHT : 1;
                content += weight;
                agreement += weight
                        * (1 - Math.min(1, Math.max(0, gap - SAME_COLOUR) / (double) (DIFFERENT_COLOUR - SAME_COLOUR)));
            }
        }
        if (content == 0) return anyCompared ? 1 : 0;
        return agreement / content;
    }

    static Bitmap atWidth(Bitmap image, int width) {
        return image.scaled(width, (int) Math.max(
                1, Math.min(MAX_HEIGHT, Math.round((double) image.height() * width / image.width()))));
    }

    private static int distance(int one, int other) {
        int most = 0;
        for (int shift = 0; shift < 24; shift += 8)
            most = Math.max(most, Math.abs(((one >> shift) & 0xFF) - ((other >> shift) & 0xFF)));
        return most;
    }

    /** An image that is padded at the bottom with its most common colour, its background. */
    private record PaddedImage(Bitmap image, int background) {
        static PaddedImage of(Bitmap image) {
            var counts = new TreeMap<Integer, Integer>();
            for (int y = 0; y < image.height(); y++) {
                for (int x = 0; x < image.width(); x++) {
                    if (!image.isMasked(x, y)) counts.merge(image.rgb(x, y), 1, Integer::sum);
                }
            }
            return new PaddedImage(
                    image,
                    counts.entrySet().stream()
                            .max(Map.Entry.comparingByValue())
                            .map(Map.Entry::getKey)
                            .orElse(0));
        }

        int at(int x, int y) {
            return y >= image.height() ? background : image.rgb(column(x), Math.max(0, y));
        }

        boolean isBackground(int x, int y) {
            return distance(at(x, y), background) <= SAME_COLOUR;
        }

        /**
         * How far the colour is outside the range of the 3x3 pixels around the point. A colour within that range may be
         * due to a slight offset.
         */
        int distanceFromNeighbours(int rgb, int x, int y) {
            int gap = 0;
            for (int shift = 0; shift < 24; shift += 8) {
                int low = 255;
                int high = 0;
                for (int i = 0; i < 9; i++) {
                    int level = (at(x + i % 3 - 1, y + i / 3 - 1) >> shift) & 0xFF;
                    low = Math.min(low, level);
                    high = Math.max(high, level);
                }
                int level = (rgb >> shift) & 0xFF;
                gap = Math.max(gap, Math.max(low - level, level - high));
            }
            return gap;
        }

        boolean isFill(int x, int y) {
            return distance(at(x - 1, y - 1), at(x + 1, y + 1)) <= SAME_COLOUR
                    && distance(at(x + 1, y - 1), at(x - 1, y + 1)) <= SAME_COLOUR
                    && distance(at(x, y), at(x + 1, y + 1)) <= SAME_COLOUR;
        }

        boolean isNearAMask(int x, int y) {
            for (int i = 0; i < 9; i++) {
                int row = Math.max(0, y + i / 3 - 1);
                if (row < image.height() && image.isMasked(column(x + i % 3 - 1), row)) return true;
            }
            return false;
        }

        private int column(int x) {
            return Math.max(0, Math.min(x, image.width() - 1));
        }
    }
}
