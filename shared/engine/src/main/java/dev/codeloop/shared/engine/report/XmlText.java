package dev.codeloop.shared.engine.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Objects;
import java.util.regex.Pattern;

/** The text of an XML report from its first tag on, without the log lines and the declaration that come before. */
final class XmlText extends Reader {
    private static final Pattern OPENING = Pattern.compile(
            "(?m)(?:\\A\\s*+|^)<(?:\\?xml|!--|!DOCTYPE|[A-Za-z][\\w.:-]*+(?:\\s++[\\w:.-]++\\s*+=|\\s*+/?>(?!:)))");
    private static final Pattern DECLARATION = Pattern.compile("\\s*+(?:<\\?xml\\s[^>]*+>)?");
    private static final Pattern LABEL =
            Pattern.compile("<\\?xml\\s[^>]{0,100}?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]{0,40})[\"']");
    private static final Pattern FIRST_ELEMENT =
            Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<(?:[\\w.-]++:)?([A-Za-z][\\w.-]*+)[\\s/>]");
    private static final int PROLOGUE_CHARS = 4096;

    private final ReportSource source;
    private final BufferedReader text;
    private int skippedLines;
    private long sinceEvent;

    private XmlText(ReportSource source, BufferedReader text) {
        this.source = source;
        this.text = text;
    }

    /** The name of the first element in the text; empty if there is none. */
    static String rootName(String head) {
        var opening = OPENING.matcher(head);
        if (!opening.find()) return "";
        return FIRST_ELEMENT
                .matcher(head)
                .region(opening.start(), head.length())
                .results()
                .map(match -> match.group(1))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    static XmlText open(ReportSource source) throws IOException {
        var head = source.head();
        var opened = new XmlText(source, new BufferedReader(ControlFilter.forXml(decoded(source, head))));
        try {
            var opening = OPENING.matcher(head);
            opened.skipPrologue(opening.find() ? lineBreaks(head.substring(0, head.indexOf('<', opening.start()))) : 0);
            return opened;
        } catch (IOException e) {
            opened.close();
            throw e;
        }
    }

    /** The declared encoding is often wrong, so it is used only if the bytes are neither UTF-8 nor UTF-16. */
    private static Reader decoded(ReportSource source, String head) throws IOException {
        var label = LABEL.matcher(head);
        if (!label.find()
                || label.group(1).matches("(?i)utf.*|ucs.*|unicode.*|.*ascii|iso-8859-1|latin1")
                || !Charset.isSupported(label.group(1))) return source.open();
        try (var bytes = Files.newInputStream(source.file())) {
            if (!new String(bytes.readNBytes(PROLOGUE_CHARS), StandardCharsets.ISO_8859_1).contains("<?xml"))
                return source.open();
        }
        try (var strict = Files.newBufferedReader(source.file())) {
            strict.transferTo(Writer.nullWriter());
            return source.open();
        } catch (CharacterCodingException e) {
            return new InputStreamReader(Files.newInputStream(source.file()), Charset.forName(label.group(1)));
        }
    }

    private void skipPrologue(int logLines) throws IOException {
        for (int next = 0; skippedLines < logLines && next >= 0; ) {
            next = text.read();
            if (next == '\n') skippedLines++;
        }
        text.mark(PROLOGUE_CHARS);
        var start = new char[PROLOGUE_CHARS];
        var declaration = DECLARATION.matcher(new String(start, 0, Math.max(0, text.read(start))));
        text.reset();
        if (declaration.lookingAt() && text.skip(declaration.end()) > 0)
            skippedLines += lineBreaks(declaration.group());
    }

    private static int lineBreaks(String text) {
        return (int) text.chars().filter(character -> character == '\n').count();
    }

    /** Converts a line number in this text to the line number in the file. */
    int lineOf(int own) {
        return skippedLines + Math.max(1, own);
    }

    /** The XML parser holds a whole tag or comment in memory, so what it may read between two events is bounded. */
    void noteEvent() {
        sinceEvent = 0;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = text.read(target, offset, length);
        sinceEvent += count;
        if (sinceEvent > ReportLimits.VALUE_CHARS)
            throw source.beyondLimit(0, "a tag or comment is longer than " + ReportLimits.VALUE_CHARS + " characters");
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
