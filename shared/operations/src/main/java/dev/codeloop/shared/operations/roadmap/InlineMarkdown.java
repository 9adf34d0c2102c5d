package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Texts;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.Delimited;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** Flattens inline Markdown to a string: emphasis is dropped, and links and code spans each get one standard form. */
final class InlineMarkdown {
    // A link is marked with control characters. They are removed from the input, so text cannot imitate a link.
    static final Pattern LINK = Pattern.compile("\1([^\1\2]*+)\2([^\3]*+)\3");
    static final Pattern CODE = Pattern.compile("`([^`]++)`");

    private static final Pattern NONE = Pattern.compile(
            "(?i)[\\s\\p{Pd}.`\\[\\]()∅]*+((none|nothing|n/?a|nil|null|no( dependencies)?)\\b\\s*+(\\(.*)?[\\s.`\\])]*+)?");

    private InlineMarkdown() {}

    static String of(Node block) {
        var text = new StringBuilder();
        append(block, text);
        return text.toString();
    }

    private static void append(Node parent, StringBuilder text) {
        for (var node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Text words) text.append(Texts.plain(words.getLiteral()));
            else if (node instanceof Code code)
                text.append('`').append(code.getLiteral()).append('`');
            else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) text.append('\n');
            else if (node instanceof HtmlInline tag)
                text.append(tag.getLiteral().matches("(?i)<br\\W*>") ? ", " : "");
            else if (node instanceof Link link) text.append('\1' + of(link) + '\2' + link.getDestination() + '\3');
            // Underscores after a slash are part of a path, as in specs/__draft__.md.
            else if (node instanceof Delimited marks && text.toString().endsWith("/"))
                text.append(marks.getOpeningDelimiter() + of(node) + marks.getClosingDelimiter());
            else append(node, text);
        }
    }

    /** The text as a reader sees it, without link targets and backticks. */
    static String words(String text) {
        return Texts.plain(LINK.matcher(text).replaceAll("$1"))
                .replace("`", "")
                .replaceAll("\\s+", " ")
                .strip();
    }

    static boolean isPlaceholder(String text) {
        return NONE.matcher(text).matches();
    }
}
