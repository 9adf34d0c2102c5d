package dev.codeloop.shared.base.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads lines in bounded memory: a line that is longer than the limit is truncated. */
public final class LineReader implements Closeable {
    public static final int LINE_LIMIT = 1 << 20;

    private final Reader reader;
    private final char[] buffer = new char[16 << 10];
    private int position;
    private int end;

    public LineReader(Reader reader) {
        this.reader = reader;
    }

    /** The next line without its LF or CRLF, or null at the end. */
    public @Nullable String next() throws IOException {
        var line = new StringBuilder();
        while (true) {
            if (position == end && !fill()) return line.isEmpty() ? null : withoutReturn(line);
            int start = position;
            while (position < end && buffer[position] != '\n') position++;
            line.append(buffer, start, Math.min(position - start, LINE_LIMIT - line.length()));
            if (position < end) {
                position++;
                return withoutReturn(line);
            }
        }
    }

    private boolean fill() throws IOException {
        position = 0;
        end = Math.max(0, reader.read(buffer));
        return end > 0;
    }

    private static String withoutReturn(StringBuilder line) {
        int length = line.length();
        while (length > 0 && line.charAt(length - 1) == '\r') length--;
        return line.substring(0, length);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
