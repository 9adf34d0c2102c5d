package dev.codeloop.shared.ui.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Decodes the PNGs that browsers write, 8-bit RGB and RGBA, row by row and straight into one array. */
final class PngReader {
    static final long SIGNATURE = 0x89504E470D0A1A0AL;
    static final int RGB = 2;
    static final int RGBA = 6;
    private static final int HEADER_END = 33;

    private PngReader() {}

    static boolean isPng(byte[] bytes) {
        return bytes.length >= 8 && ByteBuffer.wrap(bytes).getLong() == SIGNATURE;
    }

    /**
     * Empty for any other kind of image. Checksums are verified for every PNG, even one that this class cannot decode.
     */
    static Optional<Bitmap> decode(byte[] bytes, String name) throws DataFormatException {
        var file = ByteBuffer.wrap(bytes);
        if (!isPng(bytes)) return Optional.empty();
        var data = ByteBuffer.allocate(bytes.length);
        boolean colourKey = false;
        String type = "";
        for (int at = 8; !type.equals("IEND"); ) {
            int length = bytes.length - at < 12 ? -1 : file.getInt(at);
            if (length < 0 || length > bytes.length - at - 12) throw new DataFormatException("it is cut off");
            type = new String(bytes, at + 4, 4, UTF_8);
            var checksum = new CRC32();
            checksum.update(bytes, at + 4, length + 4);
            if ((int) checksum.getValue() != file.getInt(at + 8 + length))
                throw new DataFormatException("a checksum is wrong at byte " + at);
            if (at == 8 && !(type.equals("IHDR") && at + length + 12 == HEADER_END))
                throw new DataFormatException("it has no header");
            if (type.equals("IDAT")) data.put(bytes, at + 8, length);
            colourKey |= type.equals("tRNS");
            at += length + 12;
        }
        int width = file.getInt(16);
        int height = file.getInt(20);
        ImageFiles.checkSize(width, height, name);
        boolean interlaced = bytes[28] != 0;
        if (bytes[24] != 8 || (bytes[25] != RGB && bytes[25] != RGBA) || interlaced || colourKey)
            return Optional.empty();
        var inflater = new Inflater();
        try {
            inflater.setInput(data.flip());
            return Optional.of(new Bitmap(width, height, rows(inflater, width, height, bytes[25] == RGB ? 3 : 4)));
        } finally {
            inflater.end();
        }
    }

    private static int[] rows(Inflater inflater, int width, int height, int bytesPerPixel) throws DataFormatException {
        var pixels = new int[width * height];
        var line = new byte[1 + width * bytesPerPixel];
        var filters = new PngFilters(width, bytesPerPixel);
        for (int y = 0; y < height; y++) {
            for (int filled = 0; filled < line.length; ) {
                int count = inflater.inflate(line, filled, line.length - filled);
                if (count == 0) throw new DataFormatException("its pixels end at row " + y);
                filled += count;
            }
            System.arraycopy(filters.unfilter(line), 0, pixels, y * width, width);
            if (bytesPerPixel == 4) dropHiddenColours(pixels, y * width, (y + 1) * width);
        }
        return pixels;
    }

    /** Zeroes fully transparent pixels, so that invisible colours do not count as differences. */
    private static void dropHiddenColours(int[] pixels, int from, int to) {
        for (int i = from; i < to; i++) {
            if (pixels[i] >>> 24 == 0) pixels[i] = 0;
        }
    }
}
