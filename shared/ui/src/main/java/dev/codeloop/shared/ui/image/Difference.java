package dev.codeloop.shared.ui.image;

import dev.codeloop.shared.base.problem.Problem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;

/**
 * The changes between two images, ignoring anti-aliasing. If their sizes differ, the area that only one covers counts
 * as changed.
 */
public final class Difference {
    private static final int CHANGED = 0xFFFF0030;
    private static final int MARGIN = 40;
    private static final int CLOSE_UP_WIDTH = 2400;
    private static final int CLOSE_UP_HEIGHT = 1200;

    private final Bitmap before;
    private final Bitmap after;
    private final int width;
    private final int height;
    private final List<BitSet> rows;
    private final long changedPixels;
    private final List<Region> regions;

    private Difference(Bitmap before, Bitmap after, boolean skipMasks) {
        this.before = before;
        this.after = after;
        this.width = Math.max(before.width(), after.width());
        this.height = Math.max(before.height(), after.height());
        ImageFiles.checkSize(width, height, before.size() + " laid over " + after.size());
        var antiAliasing = new AntiAliasing(before, after);
        this.rows = IntStream.range(0, height)
                .parallel()
                .mapToObj(y -> changesIn(y, antiAliasing, skipMasks))
                .toList();
        this.changedPixels = rows.stream().mapToLong(BitSet::cardinality).sum();
        this.regions = ChangedRegions.of(rows, width);
    }

    public static Difference between(Bitmap before, Bitmap after) {
        return new Difference(before, after, false);
    }

    /** Decodes the two files at the same time. */
    public static Difference between(Path before, Path after) {
        var second = CompletableFuture.supplyAsync(() -> Bitmap.read(after));
        var first = Bitmap.read(before);
        try {
            return between(first, second.join());
        } catch (CompletionException e) {
            throw e.getCause() instanceof Problem problem ? problem : e;
        }
    }

    /** Skips the pixels that {@link Bitmap#masked} painted in either image. */
    public static Difference ignoringMasks(Bitmap before, Bitmap after) {
        return new Difference(before, after, true);
    }

    private BitSet changesIn(int y, AntiAliasing antiAliasing, boolean skipMasks) {
        var changes = new BitSet(0);
        int oldWidth = y < before.height() ? before.width() : 0;
        int newWidth = y < after.height() ? after.width() : 0;
        int shared = Math.min(oldWidth, newWidth);
        changes.set(shared, Math.max(oldWidth, newWidth));
        int oldRow = y * oldWidth;
        int newRow = y * newWidth;
        if (shared == 0 || Arrays.equals(before.pixels, oldRow, oldRow + shared, after.pixels, newRow, newRow + shared))
            return changes;
        for (int x = 0; x < shared; x++) {
            int was = before.pixels[oldRow + x];
            int is = after.pixels[newRow + x];
            if (was == is || (skipMasks && (was == Bitmap.MASK || is == Bitmap.MASK))) continue;
            if (!antiAliasing.explains(x, y)) changes.set(x);
        }
        return changes;
    }

    public boolean changed() {
        return changedPixels > 0;
    }

    public long changedPixels() {
        return changedPixels;
    }

    /** The changed share of the pixels, from 0 to 1. */
    public double ratio() {
        return changedPixels / ((double) width * height);
    }

    /** Nearby changes merged, the largest first, at most 50. */
    public List<Region> regions() {
        return regions;
    }

    /** A sentence with both sizes, if they differ. */
    public Optional<String> sizeNote() {
        return before.size().equals(after.size())
                ? Optional.empty()
                : Optional.of("the size changed from " + before.size() + " to " + after.size());
    }

    /** The later image in pale grey, with the changes in red. */
    public Bitmap picture() {
        var pixels = new int[width * height];
        IntStream.range(0, height).parallel().forEach(y -> paint(y, pixels));
        return new Bitmap(width, height, pixels);
    }

    private void paint(int y, int[] pixels) {
        int covered = y < after.height() ? after.width() : 0;
        int last = Bitmap.WHITE;
        int pale = Bitmap.WHITE;
        for (int x = 0; x < covered; x++) {
            int pixel = after.pixels[y * covered + x];
            if (pixel != last) pale = pale(pixel);
            last = pixel;
            pixels[y * width + x] = pale;
        }
        Arrays.fill(pixels, y * width + covered, (y + 1) * width, Bitmap.WHITE);
        var row = rows.get(y);
        for (int x = row.nextSetBit(0); x >= 0; x = row.nextSetBit(x + 1)) pixels[y * width + x] = CHANGED;
    }

    private static int pale(int argb) {
        int rgb = Bitmap.onWhite(argb);
        int grey = ((rgb >> 16) * 77 + ((rgb >> 8) & 0xFF) * 150 + (rgb & 0xFF) * 29) >> 8;
        return 0xFF000000 | (0x010101 * (192 + grey / 4));
    }

    /** Before on the left and after on the right, cropped to the largest change and the others that fit in with it. */
    public Bitmap closeUp() {
        var focus = regions.isEmpty() ? new Region(0, 0, width, height) : regions.get(0);
        for (var region : regions) {
            var wider = focus.joined(region);
            if (wider.width() <= CLOSE_UP_WIDTH && wider.height() <= CLOSE_UP_HEIGHT) focus = wider;
        }
        var frame = new Region(
                        focus.x(),
                        focus.y(),
                        Math.min(focus.width(), CLOSE_UP_WIDTH),
                        Math.min(focus.height(), CLOSE_UP_HEIGHT))
                .grown(MARGIN)
                .within(width, height);
        return before.cropped(frame).beside(after.cropped(frame));
    }
}
