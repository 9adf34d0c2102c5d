package dev.codeloop.shared.ui.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class BitmapTest {
    private static int[] seenByThePlatform(byte[] png) throws IOException {
        var image = ImageIO.read(new ByteArrayInputStream(png));
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .map(pixel -> pixel >>> 24 == 0 ? 0 : pixel)
                .toArray();
    }

    private static byte[] png(int width, int height, int colourType, byte[] rows) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new DeflaterOutputStream(packed)) {
            out.write(rows);
        }
        var file = ByteBuffer.allocate(57 + packed.size()).putLong(PngReader.SIGNATURE);
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) 8)
                        .put((byte) colourType)
                        .array());
        chunk(file, "IDAT", packed.toByteArray());
        chunk(file, "IEND", new byte[0]);
        return file.array();
    }

    private static void chunk(ByteBuffer file, String type, byte[] data) {
        var checksum = new CRC32();
        checksum.update(type.getBytes(UTF_8));
        checksum.update(data);
        file.putInt(data.length).put(type.getBytes(UTF_8)).put(data).putInt((int) checksum.getValue());
    }

    @Test
    void readsEveryFilterAndWritesAsThePlatformDoes() throws IOException {
        var random = new Random(5);
        for (int round = 0; round < 60; round++) {
            int step = 3 + round % 2;
            int width = 1 + random.nextInt(40);
            int height = 1 + random.nextInt(20);
            var rows = new byte[(1 + width * step) * height];
            for (int i = 0; i < rows.length; i++)
                rows[i] = (byte)
                        (i % (1 + width * step) == 0
                                ? random.nextInt(5)
                                : random.nextInt(1 + round % 7) == 0 ? random.nextInt() : 0);
            var file = png(width, height, step == 3 ? PngReader.RGB : PngReader.RGBA, rows);
            var bitmap = Bitmap.decode(file);
            assertThat(bitmap.pixels)
                    .isEqualTo(seenByThePlatform(file))
                    .isEqualTo(seenByThePlatform(bitmap.png()))
                    .isEqualTo(Bitmap.decode(bitmap.png()).pixels);
        }
    }

    @Test
    void readsRowsThatMostlyRepeatTheOneAbove() throws IOException {
        var random = new Random(7);
        for (int step = 3; step <= 4; step++) {
            int line = 1 + 300 * step;
            var rows = new byte[line * 200];
            for (int i = 0; i < rows.length; i++)
                rows[i] = (byte) (i % line == 0 ? random.nextInt(5) : random.nextInt(150) == 0 ? random.nextInt() : 0);
            var file = png(300, 200, step == 3 ? PngReader.RGB : PngReader.RGBA, rows);
            assertThat(Bitmap.decode(file).pixels).isEqualTo(seenByThePlatform(file));
        }
    }

    @Test
    void readsOtherFormatsAndLeavesGreyAsItIs() {
        for (var format : List.of("bmp", "gif"))
            assertThat(Bitmap.decode(Drawings.encode(Drawings.draw(8, 8, Drawings.box(0x336699, 0, 0, 4, 4)), format))
                            .rgb(1, 1))
                    .isEqualTo(0x336699);
        var grey = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
        grey.getRaster().setSample(0, 0, 0, 0x40);
        assertThat(Bitmap.decode(Drawings.encode(grey, "png")).rgb(0, 0)).isEqualTo(0x404040);
    }

    @Test
    void refusesEveryCutAndEveryFlippedByte() throws IOException {
        var file = png(2, 2, PngReader.RGB, new byte[14]);
        for (int i = 0; i < file.length; i++) {
            var cut = Arrays.copyOf(file, i);
            var flipped = file.clone();
            flipped[i] ^= 0x10;
            assertThatThrownBy(() -> Bitmap.decode(cut)).isInstanceOf(Problem.class);
            assertThatThrownBy(() -> Bitmap.decode(flipped)).isInstanceOf(Problem.class);
        }
        var jpeg = Drawings.encode(Drawings.draw(200, 200, Drawings.box(0x336699, 3, 3, 150, 190)), "jpg");
        assertThatThrownBy(() -> Bitmap.decode(Arrays.copyOf(jpeg, jpeg.length - 100)))
                .hasMessageContaining("damaged");
    }

    @Test
    void saysWhatIsWrongWithAFile() {
        assertThatThrownBy(() -> Bitmap.decode(png(60_000, 60_000, PngReader.RGB, new byte[1])))
                .hasMessageContaining("60000x60000");
        assertThatThrownBy(() -> Bitmap.decode(png(2, 3, PngReader.RGB, new byte[14])))
                .hasMessageContaining("end at row 2");
        assertThatThrownBy(() -> Bitmap.decode("version https://git-lfs.github.com/spec/v1\n".getBytes(UTF_8)))
                .hasMessageContaining("Git LFS");
    }

    @Test
    void scalesByArea() {
        var fitted = Drawings.bitmap(4, 9000, Drawings.box(0, 0, 0, 2, 9000)).fitted(2000);
        assertThat(fitted.size()).isEqualTo("1x2000");
        assertThat(fitted.rgb(0, 1999)).isIn(0x7F7F7F, 0x808080);
    }
}
