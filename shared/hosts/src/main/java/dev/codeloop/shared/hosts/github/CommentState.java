package dev.codeloop.shared.hosts.github;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * State that CodeLoop's comment keeps on a hidden line, so that the waiver label covers only the findings that existed
 * when it was applied.
 *
 * @param labelEventId the id of the event that had last applied the label when the comment was written; 0 for none
 * @param covered the findings that this event waives
 * @param shown the findings that the comment reports
 */
record CommentState(long labelEventId, List<String> covered, List<String> shown) {
    static final CommentState EMPTY = new CommentState(0, List.of(), List.of());

    /** Keeps the line well within a comment. */
    private static final int ID_LIMIT = 500;

    private static final Pattern LINE =
            Pattern.compile("<!-- labelling=(\\d{1,18}) covered=([0-9a-f,]*) shown=([0-9a-f,]*) -->");

    /** Reads only the start of the text, because a test's name further down could imitate the line. */
    static CommentState atStartOf(String text) {
        var line = LINE.matcher(text);
        return line.lookingAt()
                ? new CommentState(Long.parseLong(line.group(1)), ids(line.group(2)), ids(line.group(3)))
                : EMPTY;
    }

    private static List<String> ids(String list) {
        return Stream.of(list.split(",", -1)).filter(id -> !id.isEmpty()).toList();
    }

    /**
     * The findings that a label event waives. An event newer than the comment waives the findings that the comment
     * showed.
     */
    List<String> coveredBy(long event) {
        if (event == labelEventId) return covered;
        return event > labelEventId ? shown : List.of();
    }

    String line() {
        return "<!-- labelling=" + labelEventId + " covered=" + listed(covered) + " shown=" + listed(shown) + " -->";
    }

    private static String listed(List<String> ids) {
        return ids.stream().limit(ID_LIMIT).collect(joining(","));
    }
}
