package dev.codeloop.shared.ui.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Encodes for speed: one filter, the fastest deflate, and one byte per pixel if the colours fit in a palette. */
final class PngWriter {
    private static final int INDEXED = 3;
    private static final int FILTER_UP = 2;

    private final Bitmap image;
    private final ByteArrayOutputStream file = new ByteArrayOutputStream();

    private PngWriter(Bitmap image) {
        this.image = image;
    }

    static byte[] encode(Bitmap image) {
        var writer = new PngWriter(image);
        writer.file.writeBytes(
                ByteBuffer.allocate(8).putLong(PngReader.SIGNATURE).array());
        writer.body();
        writer.chunk("IEND", new byte[0]);
        return writer.file.toByteArray();
    }

    private void body() {
        var palette = new Palette();
        var indexed = palette.rowsOf(image);
        if (indexed.isPresent()) {
            header(INDEXED);
            chunk("PLTE", palette.colours());
            chunk("IDAT", deflated(indexed.get()));
            return;
        }
        int all = -1;
        for (int pixel : image.pixels) all &= pixel;
        boolean opaque = all >>> 24 == 0xFF;
        header(opaque ? PngReader.RGB : PngReader.RGBA);
        chunk("IDAT", deflated(rows(opaque ? 3 : 4)));
    }

    private byte[] rows(int bytesPerPixel) {
        int width = image.width();
        var rows = new byte[(1 + width * bytesPerPixel) * image.height()];
        for (int y = 0, at = 0; y < image.height(); y++) {
            rows[at++] = FILTER_UP;
            for (int i = y * width; i < (y + 1) * width; i++, at += bytesPerPixel) {
                int pixel = image.pixels[i];
                int up = y == 0 ? 0 : image.pixels[i - width];
                if (pixel == up) continue;
                rows[at] = (byte) ((pixel >> 16) - (up >> 16));
                rows[at + 1] = (byte) ((pixel >> 8) - (up >> 8));
                rows[at + 2] = (byte) (pixel - up);
                if (bytesPerPixel == 4) rows[at + 3] = (byte) ((pixel >> 24) - (up >> 24));
            }
        }
        return rows;
    }

    private static byte[] deflated(byte[] rows) {
        var deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            deflater.setInput(rows);
            deflater.finish();
            var packed = new ByteArrayOutputStream();
            var buffer = new byte[1 << 16];
            while (!deflater.finished()) packed.write(buffer, 0, deflater.deflate(buffer));
            return packed.toByteArray();
        } finally {
            deflater.end();
        }
    }

    private void header(int colourType) {
        chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(image.width())
                        .putInt(image.height())
                        .put((byte) 8)
                        .put((byte) colourType)
                        .array());
    }

    private void chunk(String type, byte[] data) {
        var chunk = ByteBuffer.allocate(data.length + 12)
                .putInt(data.length)
                .put(type.getBytes(UTF_8))
                .put(data);
        var checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }

    /** Up to 256 opaque colours, in a hash table whose empty slots are 0. */
    private static final class Palette {
        private static final int SLOTS = 1024;
        private final int[] keys = new int[SLOTS];
        private final int[] indexes = new int[SLOTS];
        private final ByteBuffer colours = ByteBuffer.allocate(256 * 3);

        /** Empty where the colours do not fit. */
        Optional<byte[]> rowsOf(Bitmap image) {
            int width = image.width();
            var pixels = image.pixels;
            var rows = new byte[(1 + width) * image.height()];
            for (int y = 0; y < image.height(); y++) {
                int index = 0;
                for (int start = y * width, i = start; i < start + width; i++) {
                    if (i == start || pixels[i] != pixels[i - 1]) index = indexOf(pixels[i]);
                    if (index < 0) return Optional.empty();
                    rows[i + y + 1] = (byte) index;
                }
            }
            return Optional.of(rows);
        }

        private int indexOf(int pixel) {
            if (pixel >>> 24 != 0xFF) return -1;
            int slot = (pixel * 0x9E3779B1) >>> 22;
            while (keys[slot] != 0 && keys[slot] != pixel) slot = (slot + 1) % SLOTS;
            if (keys[slot] == 0) {
                if (!colours.hasRemaining()) return -1;
                keys[slot] = pixel;
                indexes[slot] = colours.position() / 3;
                colours.put((byte) (pixel >> 16)).put((byte) (pixel >> 8)).put((byte) pixel);
            }
            return indexes[slot];
        }

        byte[] colours() {
            return Arrays.copyOf(colours.array(), colours.position());
        }
    }
}
