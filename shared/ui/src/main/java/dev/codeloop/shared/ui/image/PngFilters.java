package dev.codeloop.shared.ui.image;

import java.util.Arrays;
import java.util.zip.DataFormatException;

/** Turns a PNG's filtered rows, from the top down, into ARGB. */
final class PngFilters {
    private static final int UP = 2;
    private static final int PAETH = 4;

    private final int step;
    /** What lies beyond the image. With no alpha channel it is opaque, which every filter then carries along. */
    private final int outside;

    private final byte[] zeros;
    private int[] above;
    private int[] row;

    /** @param step bytes a pixel: 3 or 4 */
    PngFilters(int width, int step) {
        this.step = step;
        outside = step == 3 ? 0xFF000000 : 0;
        zeros = new byte[1 + width * step];
        above = new int[width];
        row = new int[width];
        Arrays.fill(row, outside);
    }

    /** The result is good until the next call. */
    int[] undo(byte[] line) throws DataFormatException {
        int filter = line[0];
        if (filter < 0 || filter > PAETH) throw new DataFormatException("a row has an unknown filter");
        var spare = above;
        above = row;
        row = spare;
        for (int x = 0; x < row.length; ) {
            if (filter == UP || (filter == PAETH && (x == 0 || row[x - 1] == above[x - 1]))) x = copyRepeated(line, x);
            x = decode(line, filter, x, Math.min(row.length, x + 16));
        }
        return row;
    }

    /** Most of a screenshot repeats the row above, which these filters write as zeros. Gives the first pixel that does not. */
    private int copyRepeated(byte[] line, int from) {
        int at = 1 + from * step;
        int run = Arrays.mismatch(line, at, line.length, zeros, at, line.length);
        int count = run < 0 ? row.length - from : run / step;
        System.arraycopy(above, from, row, from, count);
        return from + count;
    }

    private int decode(byte[] line, int filter, int from, int to) {
        int left = from == 0 ? outside : row[from - 1];
        int corner = from == 0 ? outside : above[from - 1];
        for (int x = from, at = 1 + from * step; x < to; x++, at += step) {
            int raw = ((line[at] & 0xFF) << 16)
                    | ((line[at + 1] & 0xFF) << 8)
                    | (line[at + 2] & 0xFF)
                    | (step == 4 ? line[at + 3] << 24 : 0);
            int up = above[x];
            int guess = switch (filter) {
                case 0 -> outside;
                case 1 -> left;
                case UP -> up;
                case 3 -> (left & up) + (((left ^ up) & 0xFEFEFEFE) >>> 1);
                default -> up == corner ? left : left == corner ? up : paeth(left, up, corner);
            };
            // Adds the four channels at once, with no carry from one to the next.
            left = ((raw & 0x7F7F7F7F) + (guess & 0x7F7F7F7F)) ^ ((raw ^ guess) & 0x80808080);
            row[x] = left;
            corner = up;
        }
        return to;
    }

    private static int paeth(int left, int up, int corner) {
        int guess = 0;
        for (int shift = 0; shift < 32; shift += 8) {
            int a = (left >> shift) & 0xFF;
            int b = (up >> shift) & 0xFF;
            int c = (corner >> shift) & 0xFF;
            int fromLeft = Math.abs(b - c);
            int fromUp = Math.abs(a - c);
            int fromCorner = Math.abs(a + b - 2 * c);
            guess |= (fromLeft <= fromUp && fromLeft <= fromCorner ? a : fromUp <= fromCorner ? b : c) << shift;
        }
        return guess;
    }
}
