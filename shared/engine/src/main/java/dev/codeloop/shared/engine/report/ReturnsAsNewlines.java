package dev.codeloop.shared.engine.report;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.CharBuffer;

/**
 * Converts line endings for a file whose lines end in CR alone. In any other file, a lone CR redraws a progress bar and
 * does not end a line.
 */
final class ReturnsAsNewlines extends Reader {
    private static final int SNIFFED_CHARS = 16 << 10;

    private final Reader source;

    private ReturnsAsNewlines(Reader source) {
        this.source = source;
    }

    /** The same text, converted if its start has a CR and no LF. */
    static Reader whereNeeded(Reader source) throws IOException {
        var start = CharBuffer.allocate(SNIFFED_CHARS);
        try {
            for (int count = 0; count >= 0 && start.hasRemaining(); ) count = source.read(start);
        } catch (IOException e) {
            source.close();
            throw e;
        }
        var seen = start.flip().toString();
        var whole = new PushbackReader(source, SNIFFED_CHARS);
        whole.unread(seen.toCharArray());
        return seen.contains("\r") && !seen.contains("\n") ? new ReturnsAsNewlines(whole) : whole;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = source.read(target, offset, length);
        for (int index = offset; index < offset + count; index++) {
            if (target[index] == '\r') target[index] = '\n';
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
