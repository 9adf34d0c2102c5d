package dev.codeloop.shared.hosts.github;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a comment of ours remembers, on a hidden line, so that a label covers what it was put on and nothing later.
 *
 * @param labelling the id of the event that had last applied the label when the comment was written; 0 for none
 * @param covered the findings that this event waives
 * @param shown the findings that the comment is about
 */
record CommentState(long labelling, List<String> covered, List<String> shown) {
    static final CommentState EMPTY = new CommentState(0, List.of(), List.of());

    /** Keeps the line well within a comment. */
    private static final int ID_LIMIT = 500;

    private static final Pattern LINE =
            Pattern.compile("<!-- labelling=(\\d{1,18}) covered=([0-9a-f,]*) shown=([0-9a-f,]*) -->");

    /** Only the start of the text is looked at: further down, a test's name could say anything. */
    static CommentState atStartOf(String text) {
        var line = LINE.matcher(text);
        return line.lookingAt()
                ? new CommentState(Long.parseLong(line.group(1)), ids(line.group(2)), ids(line.group(3)))
                : EMPTY;
    }

    private static List<String> ids(String list) {
        return Stream.of(list.split(",", -1)).filter(id -> !id.isEmpty()).toList();
    }

    /** An event that the comment does not know of came after it, and so after the findings that it shows. */
    List<String> coveredBy(long event) {
        if (event == labelling) return covered;
        return event > labelling ? shown : List.of();
    }

    String line() {
        return "<!-- labelling=" + labelling + " covered=" + listed(covered) + " shown=" + listed(shown) + " -->";
    }

    private static String listed(List<String> ids) {
        return ids.stream().limit(ID_LIMIT).collect(joining(","));
    }
}
