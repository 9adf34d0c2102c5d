package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Escapes workflow commands, so that GitHub's runner does not run one that a project's tests printed. The runner looks
 * for a line that starts with {@code ::}, and for {@code ##[} anywhere. JSON output keeps its values: none of its lines
 * starts with a colon, and the bracket is replaced by its JSON escape.
 */
final class InertOutput extends FilterOutputStream {
    private static final byte[] ESCAPED_BRACKET = "\\u005B".getBytes(US_ASCII);

    /** What the current line holds so far, ignoring white space. */
    private enum Line {
        NOTHING,
        ONE_COLON,
        TEXT
    }

    private Line line = Line.NOTHING;
    private int hashes;

    InertOutput(OutputStream target) {
        super(target);
    }

    /**
     * Escapes the same commands with character references, so that XML or HTML passes through this stream unchanged.
     */
    static String escapeMarkup(String markup) {
        return markup.replace("##[", "##&#91;")
                .replaceAll("(?<![^\\n\\r])([^!-~\\n\\r]*+):(?=[^!-~\\n\\r]*+:)", "$1&#58;");
    }

    @Override
    public void write(int value) throws IOException {
        int octet = value & 255;
        if (octet == ':' && line == Line.ONE_COLON) out.write(' ');
        if (octet == '[' && hashes == 2) out.write(ESCAPED_BRACKET);
        else out.write(octet);
        // A non-ASCII byte may be part of a blank that the runner ignores, so it does not count as text.
        if (octet > '~') return;
        hashes = octet == '#' ? Math.min(2, hashes + 1) : 0;
        if (octet == '\n' || octet == '\r') line = Line.NOTHING;
        else if (octet >= ' ' && (octet != ' ' || line != Line.NOTHING))
            line = octet == ':' && line == Line.NOTHING ? Line.ONE_COLON : Line.TEXT;
    }
}
