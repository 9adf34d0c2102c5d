package dev.codeloop.shared.engine.report;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.regex.Pattern;

/**
 * Finds the JSON documents in a log. After {@link #advanceTo}, this reader returns one document, up to its closing
 * bracket, and skips log lines interleaved with it.
 */
final class JsonDocuments extends Reader {
    private static final int LOOK_AHEAD = 200;

    /** No line of JSON starts with a word, a tag such as {@code [INFO]}, a date or a time. */
    private static final Pattern LOG_LINE =
            Pattern.compile("\\[?(?!(?:true|false|null|NaN|Infinity)\\b)[\\p{L}>#$(*]|\\[?\\d+[-:/]\\d");

    private final Reader source;
    private final char[] buffer = new char[16 << 10];
    private int position;
    private int end;
    private char previous = '\n';
    private int line = 1;
    private int depth;
    private boolean inDocument;
    private boolean inString;
    private boolean escaped;

    JsonDocuments(Reader source) {
        this.source = source;
    }

    /** Moves to the next bracket at which {@code start} matches; false if there is none. */
    boolean advanceTo(Pattern start) throws IOException {
        while (inDocument && next() >= 0) {
            // Skip what the caller left unread of the current document.
        }
        while (fill()) {
            char next = buffer[position];
            if ((next == '{' || next == '[') && startsHere(start)) {
                inDocument = true;
                return true;
            }
            boolean blankSoFar = previous == '\n' && line == 1 && Character.isWhitespace(next);
            take();
            if (blankSoFar) previous = '\n';
        }
        return false;
    }

    int line() {
        return line;
    }

    /** The previous character is included, so that the pattern can match the start of a line. */
    private boolean startsHere(Pattern start) {
        var text = previous + ahead().toString();
        return start.matcher(text)
                .region(1, text.length())
                .useAnchoringBounds(false)
                .lookingAt();
    }

    private CharBuffer ahead() {
        return CharBuffer.wrap(buffer, position, Math.min(LOOK_AHEAD, end - position));
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && inDocument) {
            int next = next();
            if (next >= 0) target[offset + count++] = (char) next;
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    private int next() throws IOException {
        if (previous == '\n'
                && depth > 0
                && !inString
                && fill()
                && buffer[position] != ' '
                && LOG_LINE.matcher(ahead()).lookingAt()) {
            while (fill() && buffer[position] != '\n') take();
        }
        inDocument = fill();
        if (!inDocument) return -1;
        char next = take();
        if (inString) {
            inString = escaped || next != '"';
            escaped = !escaped && next == '\\';
        } else if (next == '"') {
            inString = true;
        } else if (next == '{' || next == '[') {
            depth++;
        } else if ((next == '}' || next == ']') && --depth == 0) {
            inDocument = false;
            // A second run may append its report with no line break between.
            previous = '\n';
        }
        return next;
    }

    private char take() {
        previous = buffer[position++];
        if (previous == '\n') line++;
        return previous;
    }

    /** Keeps enough text in the buffer to look ahead; false at the end of the input. */
    private boolean fill() throws IOException {
        if (end - position >= LOOK_AHEAD) return true;
        System.arraycopy(buffer, position, buffer, 0, end - position);
        end -= position;
        position = 0;
        for (int count = 0; count >= 0 && end < LOOK_AHEAD; end += Math.max(0, count)) {
            count = source.read(buffer, end, buffer.length - end);
        }
        return end > 0;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
