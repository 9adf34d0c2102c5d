package dev.codeloop.shared.evidence.export;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.Texts;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Escapes untrusted text for Markdown, so that it cannot produce markup, a link, a mention or an emoji. */
public final class Markdown {
    private static final Pattern BLANKS = Pattern.compile("(?:\\s|\\v)+");
    /** Bidirectional control characters, which would reverse the text after them. */
    private static final Pattern DIRECTION_MARKS = Pattern.compile("[\\u202A-\\u202E\\u2066-\\u2069]");

    private static final Pattern MARKUP = Pattern.compile(
            "[\\\\`*\\[\\]~$]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])|^[-+=#]|(?<=^\\d{1,9})[.)](?= |$)");
    /**
     * Where GitHub would make a mention, issue link, URL or emoji. It ignores escapes, so a word joiner is inserted.
     */
    private static final Pattern AUTOLINK_POINTS =
            Pattern.compile("(?i)(?<=@)|(?<=#|\\bgh-)(?=\\d)|(?<=:)(?=//|[\\w+-]{1,60}:)|(?<=www)(?=\\.)");

    private static final String WORD_JOINER = "&#8288;";
    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");
    private static final Pattern BACKTICKS = Pattern.compile("`+");
    private static final int LINE_LIMIT = 600;
    private static final int CODE_LIMIT = 200;
    private static final int BLOCK_LIMIT = 1500;

    private Markdown() {}

    /** Escapes the text as one line, which is also safe in a table cell. */
    public static String text(String raw) {
        return escaped(oneLine(raw, LINE_LIMIT));
    }

    /** Escapes one of our own sentences, and keeps its backtick spans as code. Not safe in a table. */
    public static String sentence(String raw) {
        var line = oneLine(raw, LINE_LIMIT);
        var written = new StringBuilder();
        int from = 0;
        for (var quoted = QUOTED.matcher(line); quoted.find(); from = quoted.end()) {
            // Two adjacent code spans would be parsed as one longer fence.
            written.append(from > 0 && from == quoted.start() ? " " : escaped(line.substring(from, quoted.start())));
            written.append(code(quoted.group(1)));
        }
        return written + escaped(line.substring(from));
    }

    /** An inline code span. Not safe in a table, where a vertical bar ends the cell even inside code. */
    public static String code(String raw) {
        var line = oneLine(raw, CODE_LIMIT);
        var fence = fence(line, 1);
        return line.isEmpty() ? " " : fence.length() == 1 ? fence + line + fence : fence + " " + line + " " + fence;
    }

    /** A fenced code block, indented to fit in a list item. */
    static String block(String raw, String indent) {
        var text = Texts.clipMiddle(visible(raw).stripTrailing(), BLOCK_LIMIT);
        var fence = fence(text, 3);
        return (fence + "text\n" + text + "\n" + fence)
                .lines()
                .map(line -> line.isEmpty() ? line : indent + line)
                .collect(joining("\n"));
    }

    /** @param label Markdown, which is not escaped */
    public static String link(String label, String url) {
        return "[" + label + "](" + url.replace(" ", "%20").replace("(", "%28").replace(")", "%29") + ")";
    }

    /** A collapsed section. The title is not escaped, so it must be our own text. */
    static String collapsed(String title, String body) {
        return "<details><summary>" + title + "</summary>\n\n" + body + "\n\n</details>";
    }

    private static String escaped(String line) {
        return Stream.of(AUTOLINK_POINTS.split(line, -1))
                .map(part -> MARKUP.matcher(part)
                        .replaceAll("\\\\$0")
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("|", "&#124;"))
                .collect(joining(WORD_JOINER));
    }

    private static String oneLine(String raw, int limit) {
        return Texts.clip(BLANKS.matcher(visible(raw)).replaceAll(" ").strip(), limit);
    }

    private static String visible(String raw) {
        return DIRECTION_MARKS.matcher(Texts.plain(raw)).replaceAll("");
    }

    private static String fence(String text, int least) {
        int longest = BACKTICKS
                .matcher(text)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .max()
                .orElse(0);
        return "`".repeat(Math.max(least, longest + 1));
    }
}
