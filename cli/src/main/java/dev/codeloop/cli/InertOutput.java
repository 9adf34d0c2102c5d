package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Keeps GitHub's runner from obeying what a project's tests wrote. It obeys a line that starts with {@code ::}, and
 * {@code ##[} anywhere. JSON keeps its values: no line of it starts with a colon, and the bracket becomes a JSON escape.
 */
final class InertOutput extends FilterOutputStream {
    private static final byte[] ESCAPED_BRACKET = "\\u005B".getBytes(US_ASCII);

    /** What the line holds so far, blanks aside. */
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

    /** The same XML or HTML, in which this stream finds nothing to change. */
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
        // Beyond ASCII there are blanks and invisible characters, which the runner may pass over.
        if (octet > '~') return;
        hashes = octet == '#' ? Math.min(2, hashes + 1) : 0;
        if (octet == '\n' || octet == '\r') line = Line.NOTHING;
        else if (octet >= ' ' && (octet != ' ' || line != Line.NOTHING))
            line = octet == ':' && line == Line.NOTHING ? Line.ONE_COLON : Line.TEXT;
    }
}
