package dev.codeloop.shared.ui.image;

import java.util.Arrays;
import java.util.zip.DataFormatException;

/** Turns a PNG's filtered rows, from the top down, into ARGB. */
final class PngFilters {
    private static final int UP = 2;
    private static final int PAETH = 4;

    private final int bytesPerPixel;
    /**
     * The value of pixels outside the image. With no alpha channel it is opaque, and every filter then propagates that
     * alpha.
     */
    private final int outside;

    private final byte[] zeros;
    private int[] above;
    private int[] row;

    /** @param bytesPerPixel bytes per pixel: 3 or 4 */
    PngFilters(int width, int bytesPerPixel) {
        this.bytesPerPixel = bytesPerPixel;
        outside = bytesPerPixel == 3 ? 0xFF000000 : 0;
        zeros = new byte[1 + width * bytesPerPixel];
        above = new int[width];
        row = new int[width];
        Arrays.fill(row, outside);
    }

    /** The returned array is reused, so it is valid only until the next call. */
    int[] unfilter(byte[] line) throws DataFormatException {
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

    /**
     * Most of a screenshot repeats the row above, which these filters write as zeros. Copies those pixels, and returns
     * the column of the first that differs.
     */
    private int copyRepeated(byte[] line, int from) {
        int at = 1 + from * bytesPerPixel;
        int run = Arrays.mismatch(line, at, line.length, zeros, at, line.length);
        int count = run < 0 ? row.length - from : run / bytesPerPixel;
        System.arraycopy(above, from, row, from, count);
        return from + count;
    }

    private int decode(byte[] line, int filter, int from, int to) {
        int left = from == 0 ? outside : row[from - 1];
        int corner = from == 0 ? outside : above[from - 1];
        for (int x = from, at = 1 + from * bytesPerPixel; x < to; x++, at += bytesPerPixel) {
            int raw = ((line[at] & 0xFF) << 16)
                    | ((line[at + 1] & 0xFF) << 8)
                    | (line[at + 2] & 0xFF)
                    | (bytesPerPixel == 4 ? line[at + 3] << 24 : 0);
            int up = above[x];
            int predicted = switch (filter) {
                case 0 -> outside;
                case 1 -> left;
                case UP -> up;
                case 3 -> (left & up) + (((left ^ up) & 0xFEFEFEFE) >>> 1);
                default -> up == corner ? left : left == corner ? up : paeth(left, up, corner);
            };
            // Adds the four channels at once, with no carry from one to the next.
            left = ((raw & 0x7F7F7F7F) + (predicted & 0x7F7F7F7F)) ^ ((raw ^ predicted) & 0x80808080);
            row[x] = left;
            corner = up;
        }
        return to;
    }

    private static int paeth(int left, int up, int corner) {
        int predicted = 0;
        for (int shift = 0; shift < 32; shift += 8) {
            int a = (left >> shift) & 0xFF;
            int b = (up >> shift) & 0xFF;
            int c = (corner >> shift) & 0xFF;
            int fromLeft = Math.abs(b - c);
            int fromUp = Math.abs(a - c);
            int fromCorner = Math.abs(a + b - 2 * c);
            predicted |= (fromLeft <= fromUp && fromLeft <= fromCorner ? a : fromUp <= fromCorner ? b : c) << shift;
        }
        return predicted;
    }
}
