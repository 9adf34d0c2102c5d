package dev.codeloop.shared.hosts.agent;

/** Appends a paragraph to a text, and removes it again so that the original text is restored. */
final class Paragraphs {
    private Paragraphs() {}

    static String newlineOf(String text) {
        if (text.contains("\r\n")) return "\r\n";
        return text.contains("\r") && !text.contains("\n") ? "\r" : "\n";
    }

    /** The result ends in a line break only if the text did, or was empty. */
    static String appended(String text, String paragraph) {
        var newline = newlineOf(text);
        var lines = paragraph.replace("\n", newline);
        if (text.isEmpty()) return lines + newline;
        return text + newline + (text.endsWith(newline) ? lines + newline : newline + lines);
    }

    static String without(String text, int start, int end) {
        var newline = newlineOf(text);
        var before = text.substring(0, start);
        var after = text.substring(end);
        boolean afterBlankLine = before.endsWith(newline + newline) || before.equals(newline);
        if (afterBlankLine) before = before.substring(0, before.length() - newline.length());
        if (after.startsWith(newline)) return before + after.substring(newline.length());
        return afterBlankLine && after.isEmpty() && !before.isEmpty()
                ? before.substring(0, before.length() - newline.length())
                : before + after;
    }
}
