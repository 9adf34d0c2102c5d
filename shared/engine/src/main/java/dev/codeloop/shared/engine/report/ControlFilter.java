package dev.codeloop.shared.engine.report;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;

/** Drops what tools put into XML and JSON although both forbid it: colour codes and control characters. */
final class ControlFilter extends Reader {
    private static final String COLOUR = "\\[[0-9;?]{0,32}[A-Za-z]";
    private static final String CONTROL = "[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFEFF\\uFFFE\\uFFFF]";
    private static final Pattern IN_JSON = Pattern.compile("\\x1B" + COLOUR + "|" + CONTROL);

    /** XML forbids references to those characters too, and to the halves of a surrogate pair. */
    private static final Pattern IN_XML =
            Pattern.compile("(?:\\x1B|&#0*27;|&#[xX]0*1[bB];|#x1B)" + COLOUR + "|" + CONTROL
                    + "|&#0*(?:[0-8]|1[124-9]|2\\d|3[01]|6553[45]|5529[6-9]|55[3-9]\\d\\d|56\\d{3}|57[0-2]\\d\\d|573[0-3]\\d|5734[0-3]);"
                    + "|(?i:&#x0*(?:[0-8bcef]|1\\p{XDigit}|fff[ef]|d[89a-f]\\p{XDigit}{2});)");

    /** No forbidden sequence is longer than this. */
    private static final int LOOK_AHEAD = 64;

    private final Reader source;
    private final Pattern forbidden;
    private final char[] chunk = new char[16 << 10];
    private String carried = "";
    private String ready = "";
    private int position;
    private boolean exhausted;

    private ControlFilter(Reader source, Pattern forbidden) {
        this.source = source;
        this.forbidden = forbidden;
    }

    static Reader forXml(Reader source) {
        return new ControlFilter(source, IN_XML);
    }

    static Reader forJson(Reader source) {
        return new ControlFilter(source, IN_JSON);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (position == ready.length()) {
            if (exhausted) return -1;
            refill();
        }
        int count = Math.min(length, ready.length() - position);
        ready.getChars(position, position + count, target, offset);
        position += count;
        return count;
    }

    private void refill() throws IOException {
        int count = source.read(chunk);
        exhausted = count < 0;
        var text = exhausted ? carried : carried + new String(chunk, 0, count);
        int safe = exhausted ? text.length() : Math.max(0, text.length() - LOOK_AHEAD);
        var cleaned = new StringBuilder(safe);
        var match = forbidden.matcher(text);
        int from = 0;
        for (int index = 0; index < safe; index++) {
            if (index >= from
                    && isSuspect(text.charAt(index))
                    && match.region(index, text.length()).lookingAt()) {
                cleaned.append(text, from, index);
                from = match.end();
            }
        }
        int cut = Math.max(from, safe);
        ready = cleaned.append(text, from, cut).toString();
        carried = text.substring(cut);
        position = 0;
    }

    /** A quick check, so that the pattern is tried at only a few positions. */
    private static boolean isSuspect(char character) {
        return (character < ' ' && character != '\n') || character == '&' || character == '#' || character >= 0xFEFF;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
