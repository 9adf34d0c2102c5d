package dev.codeloop.shared.stacks.maven;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A POM as a tree of elements that can be edited and written again. */
record PomXml(Document document) {
    /** Maven accepts HTML's entities, which XML does not define. They are read as plain text. */
    private static final Pattern NON_XML_ENTITY = Pattern.compile("&(?!(?:amp|lt|gt|quot|apos);)(?=\\w+;)");

    /** Empty if it is not well-formed, or has a DOCTYPE. */
    static Optional<PomXml> parse(String text) {
        try {
            var factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "200");
            var builder = factory.newDocumentBuilder();
            // Otherwise the parser prints its errors.
            builder.setErrorHandler(new DefaultHandler());
            var xml = NON_XML_ENTITY.matcher(text.stripLeading()).replaceAll("&amp;");
            return Optional.of(new PomXml(builder.parse(new InputSource(new StringReader(xml)))));
        } catch (SAXException | IOException broken) {
            return Optional.empty();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    Element root() {
        return document.getDocumentElement();
    }

    /** Every element, in the document's order. */
    List<Element> elements() {
        return withDescendants(root()).toList();
    }

    static Stream<Element> withDescendants(Element element) {
        return Stream.concat(Stream.of(element), children(element).stream().flatMap(PomXml::withDescendants));
    }

    static List<Element> children(Element parent) {
        var found = new ArrayList<Element>();
        for (var node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element) found.add(element);
        }
        return found;
    }

    static Optional<Element> child(Element parent, String name) {
        return children(parent).stream()
                .filter(element -> element.getTagName().equals(name))
                .findFirst();
    }

    /** Empty if there is no such child. */
    static String childText(Element parent, String name) {
        return child(parent, name).map(PomXml::text).orElse("");
    }

    static String text(Element element) {
        return element.getTextContent().strip();
    }

    /**
     * Serialises the POM without the XML declaration, whose encoding may differ from the one that the text is saved in.
     */
    String write() {
        try {
            var transformer = TransformerFactory.newDefaultInstance().newTransformer();
            transformer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            var text = new StringWriter();
            transformer.transform(new DOMSource(root()), new StreamResult(text));
            return text.toString().replace("\r\n", "\n");
        } catch (TransformerException e) {
            throw new IllegalStateException(e);
        }
    }
}
