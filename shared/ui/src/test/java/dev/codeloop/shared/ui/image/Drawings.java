package dev.codeloop.shared.ui.image;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import javax.imageio.ImageIO;

/** Images drawn and encoded by the platform, so that our own codec is never its own witness. */
public final class Drawings {
    private Drawings() {}

    public static BufferedImage draw(int width, int height, Consumer<Graphics2D> painter) {
        System.setProperty("java.awt.headless", "true");
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        var pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, width, height);
        painter.accept(pen);
        pen.dispose();
        return image;
    }

    public static byte[] encode(BufferedImage image, String format) {
        var bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, format, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static Bitmap bitmap(int width, int height, Consumer<Graphics2D> painter) {
        return Bitmap.decode(encode(draw(width, height, painter), "png"));
    }

    public static Consumer<Graphics2D> box(int rgb, int x, int y, int width, int height) {
        return pen -> {
            pen.setColor(new Color(rgb));
            pen.fillRect(x, y, width, height);
        };
    }
}
