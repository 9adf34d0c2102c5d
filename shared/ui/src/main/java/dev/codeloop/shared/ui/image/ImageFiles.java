package dev.codeloop.shared.ui.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.zip.DataFormatException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Chooses a decoder, and turns its failures into problems. */
final class ImageFiles {
    /** 256 MB once decoded. */
    private static final long MAX_PIXELS = 64_000_000;

    private static final long MAX_BYTES = 200_000_000;

    private ImageFiles() {}

    static Bitmap read(Path file) {
        return decode(bytes(file), file.toString());
    }

    static byte[] bytes(Path file) {
        if (!Files.isRegularFile(file))
            throw new Problem(Problem.Code.BAD_IMAGE, file + ": no such file", "name a PNG, JPEG, GIF or BMP file");
        try {
            if (Files.size(file) > MAX_BYTES)
                throw new Problem(Problem.Code.BAD_IMAGE, file + ": the file is over 200 MB", "use a smaller image");
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }

    static Bitmap decode(byte[] bytes, String name) {
        if (new String(bytes, 0, Math.min(bytes.length, 40), UTF_8).startsWith("version https://git-lfs"))
            throw new Problem(Problem.Code.BAD_IMAGE, name + ": a Git LFS pointer, not an image", "run 'git lfs pull'");
        try {
            var quick = PngReader.decode(bytes, name);
            return quick.isPresent() ? quick.get() : ImageIoDecoder.decode(bytes, name);
        } catch (Problem problem) {
            throw problem;
        } catch (IOException | DataFormatException | RuntimeException e) {
            // ImageIO's decoders throw all kinds of unchecked exceptions on damaged input.
            throw new Problem(
                    Problem.Code.BAD_IMAGE,
                    name + ": the image is damaged" + (e.getMessage() == null ? "" : ": " + e.getMessage()),
                    "capture or export it again");
        }
    }

    static void checkSize(int width, int height, String name) {
        if (width < 1 || height < 1 || (long) width * height > MAX_PIXELS)
            throw new Problem(
                    Problem.Code.BAD_IMAGE,
                    "%s: %sx%s is not between 1 and 64 million pixels".formatted(name, width, height),
                    "use a smaller image");
    }

    static void write(Path file, byte[] bytes) {
        try {
            var folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) Files.createDirectories(folder);
            Files.write(file, bytes);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }

    /** A separate class, so that the module {@code java.desktop} is loaded only when needed. */
    private static final class ImageIoDecoder {
        static Bitmap decode(byte[] bytes, String name) throws IOException {
            System.getProperties().putIfAbsent("java.awt.headless", "true");
            try (var input = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
                var readers = ImageIO.getImageReaders(input);
                if (!readers.hasNext())
                    throw new Problem(
                            Problem.Code.BAD_IMAGE,
                            name + ": not an image in a known format",
                            "use PNG, JPEG, GIF or BMP");
                var reader = readers.next();
                try {
                    var warnings = new ArrayList<String>();
                    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
                    reader.setInput(input);
                    checkSize(reader.getWidth(0), reader.getHeight(0), name);
                    var image = reader.read(0);
                    // The JPEG decoder fills in what is missing, and only warns.
                    if (warnings.stream().anyMatch(warning -> warning.matches("(?is).*(truncated|premature).*")))
                        throw new IOException("it is cut off");
                    int width = image.getWidth();
                    var pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
                    var model = image.getColorModel();
                    // getRGB treats grey as linear light and brightens it, which no image viewer does.
                    boolean grey = model.getNumColorComponents() == 1;
                    for (int i = 0; i < pixels.length; i++) {
                        if (grey)
                            pixels[i] = (pixels[i] & 0xFF000000)
                                    | (0x010101
                                            * (image.getRaster().getSample(i % width, i / width, 0)
                                                    * 255
                                                    / ((1 << model.getComponentSize(0)) - 1)));
                        if (pixels[i] >>> 24 == 0) pixels[i] = 0;
                    }
                    return new Bitmap(width, image.getHeight(), pixels);
                } finally {
                    reader.dispose();
                }
            }
        }
    }
}
