package dev.codeloop.shared.base.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one place where bytes become text, so that every input takes the same encodings. */
public final class TextFiles {
    /** The size limit for files that are read into memory: build files, configuration and sources. */
    public static final int WHOLE_FILE_LIMIT = 16 << 20;

    private static final int SNIFFED_BYTES = 512;

    private TextFiles() {}

    /**
     * Decodes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Bytes that are not UTF-8 are read as
     * Windows-1252.
     */
    public static Reader open(Path file) throws IOException {
        return open(Files.newInputStream(file), Utf8Reader.WINDOWS_1252);
    }

    /** @param legacy the code page for bytes that are not UTF-8 */
    public static Reader open(InputStream bytes, Charset legacy) throws IOException {
        var in = new BufferedInputStream(bytes);
        try {
            in.mark(SNIFFED_BYTES);
            var wide = wideEncoding(in.readNBytes(SNIFFED_BYTES));
            in.reset();
            var reader =
                    new BufferedReader(wide == null ? new Utf8Reader(in, legacy) : new InputStreamReader(in, wide));
            reader.mark(1);
            if (reader.read() != '\uFEFF') reader.reset();
            return reader;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    public static String read(Path file) throws IOException {
        if (Files.size(file) > WHOLE_FILE_LIMIT) {
            throw new IOException("it is larger than " + (WHOLE_FILE_LIMIT >> 20) + " MiB");
        }
        try (var reader = open(file)) {
            return drain(reader);
        }
    }

    public static String decode(byte[] content) {
        try (var reader = open(new ByteArrayInputStream(content), Utf8Reader.WINDOWS_1252)) {
            return drain(reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String drain(Reader reader) throws IOException {
        var text = new StringWriter();
        reader.transferTo(text);
        return text.toString();
    }

    /** The file's text, or empty if it is missing or unreadable. For files that are optional. */
    public static Optional<String> peek(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(read(file)) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static @Nullable Charset wideEncoding(byte[] head) {
        var start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("fffe0000")) return Charset.forName("UTF-32LE");
        if (start.equals("0000feff")) return Charset.forName("UTF-32BE");
        if (start.startsWith("fffe")) return StandardCharsets.UTF_16LE;
        if (start.startsWith("feff")) return StandardCharsets.UTF_16BE;
        // Without a byte-order mark, mostly-ASCII UTF-16 has a zero in every other byte.
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            if (head[i] == 0) zeros[i % 2]++;
        }
        if (zeros[1] > head.length / 4 && zeros[0] <= zeros[1] / 8) return StandardCharsets.UTF_16LE;
        if (zeros[0] > head.length / 4 && zeros[1] <= zeros[0] / 8) return StandardCharsets.UTF_16BE;
        return null;
    }
}
