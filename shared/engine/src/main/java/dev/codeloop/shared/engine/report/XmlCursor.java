package dev.codeloop.shared.engine.report;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Streams an XML file element by element. It reads no DTD and no outside entity. */
public final class XmlCursor {
    private static final int TEXT_LIMIT = 256 << 10;
    private static final Pattern MARKUP =
            Pattern.compile("<\\?xml|</[A-Za-z]|/>|^\\s*<[A-Za-z][\\w.:-]*+(?:\\s+[\\w:.-]+=|>(?!:))");

    /**
     * These limits are lifted. Since Java 24 their defaults reject a report with 100,000 escaped characters, or 100
     * levels.
     */
    private static final List<String> JDK_LIMITS =
            List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit", "jdk.xml.maxElementDepth");

    private final XMLStreamReader xml;
    private final XmlText text;
    private final ReportSource source;
    private int depth;

    private XmlCursor(XMLStreamReader xml, XmlText text, ReportSource source) {
        this.xml = xml;
        this.text = text;
        this.source = source;
    }

    /** The name of the first element in the text; empty if there is none. */
    public static String rootName(String head) {
        return XmlText.rootName(head);
    }

    /**
     * Calls {@code root} with the cursor on the root element, then makes sure that the document is whole.
     *
     * @throws Problem if it is not well formed
     */
    public static void read(ReportSource source, Consumer<XmlCursor> root) {
        var factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty("jdk.xml.cdataChunkSize", 16 << 10);
        JDK_LIMITS.forEach(limit -> factory.setProperty(limit, 0));
        try (var text = XmlText.open(source)) {
            var cursor = new XmlCursor(factory.createXMLStreamReader(text), text, source);
            while (cursor.depth == 0) cursor.advance();
            root.accept(cursor);
            cursor.finish();
        } catch (XMLStreamException e) {
            throw source.malformed(1, reason(e));
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** Like {@link #read(ReportSource, Consumer)}, for a format that has one of these root elements. */
    public static void read(ReportSource source, Set<String> roots, String format, Consumer<XmlCursor> root) {
        read(source, element -> {
            if (!roots.contains(element.name()))
                throw element.malformed("<" + element.name() + "> is not " + format + " report");
            root.accept(element);
        });
    }

    /**
     * Reads to the end. Log lines may follow the document, but more XML is an error, since its results would be lost.
     */
    private void finish() {
        while (depth > 0) advance();
        int last = line();
        try {
            while (xml.hasNext()) xml.next();
        } catch (XMLStreamException e) {
            if (lineOf(e) <= last) throw source.malformed(last, reason(e));
            source.forEachLine(line -> {
                if (line.number() > last && MARKUP.matcher(line.text()).find())
                    throw source.malformed(line.number(), "more XML follows the end of the report");
            });
        }
    }

    /** The current element's name, without a namespace prefix. */
    public String name() {
        var name = xml.getLocalName();
        return name.substring(name.indexOf(':') + 1);
    }

    /** Empty if missing or blank. Call this before reading the element's children or text. */
    public Optional<String> attribute(String name) {
        return Optional.ofNullable(xml.getAttributeValue(null, name))
                .filter(value -> !value.isBlank())
                .map(Texts::plain);
    }

    /** Null unless the attribute is a whole number. */
    public @Nullable Integer number(String name) {
        return Numbers.whole(xml.getAttributeValue(null, name));
    }

    /** Visits each child element. What a visit leaves unread is skipped. */
    public void forEachChild(Consumer<XmlCursor> visit) {
        int own = depth;
        while (depth >= own) {
            if (advance() == XMLStreamConstants.START_ELEMENT && depth == own + 1) visit.accept(this);
        }
    }

    /** Visits each descendant element with this name, except those nested in another with the same name. */
    public void forEachNamed(String name, Consumer<XmlCursor> visit) {
        forEachChild(child -> {
            if (child.name().equals(name)) visit.accept(child);
            else child.forEachNamed(name, visit);
        });
    }

    /** The stripped text of each child element, by its name. */
    public Map<String, String> childTexts() {
        var texts = new HashMap<String, String>();
        forEachChild(child -> texts.putIfAbsent(child.name(), child.text().strip()));
        return texts;
    }

    /** The text of the element and its descendants, truncated if it is very long. */
    public String text() {
        var content = new StringBuilder();
        int own = depth;
        while (depth >= own) {
            int event = advance();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                content.append(
                        xml.getTextCharacters(),
                        xml.getTextStart(),
                        Math.min(xml.getTextLength(), TEXT_LIMIT - content.length()));
            }
        }
        return Texts.plain(content.toString());
    }

    public Problem malformed(String cause) {
        return source.malformed(line(), cause);
    }

    int line() {
        return text.lineOf(xml.getLocation().getLineNumber());
    }

    private int advance() {
        int event;
        try {
            event = xml.next();
        } catch (XMLStreamException e) {
            throw source.malformed(lineOf(e), reason(e));
        } catch (MissingResourceException e) {
            // The JDK has no message for some faults in a DOCTYPE, and fails while it looks for one.
            throw malformed("the XML is cut off or malformed: " + e.getKey());
        }
        text.noteEvent();
        if (event == XMLStreamConstants.END_ELEMENT) depth--;
        if (event == XMLStreamConstants.START_ELEMENT && ++depth > ReportLimits.DEPTH) {
            throw source.beyondLimit(line(), "elements are nested more than " + ReportLimits.DEPTH + " deep");
        }
        return event;
    }

    private int lineOf(XMLStreamException e) {
        return text.lineOf(e.getLocation() == null ? 1 : e.getLocation().getLineNumber());
    }

    private static String reason(XMLStreamException e) {
        var reason = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError at.*?Message: ", "");
        return "the XML is cut off or malformed: " + Texts.clip(Texts.firstLine(reason), 200);
    }
}
