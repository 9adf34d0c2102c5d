package dev.codeloop.shared.hosts.agent;

/** Adds lines to the end of a text, and takes them out again without a trace. */
final class Paragraphs {
    private Paragraphs() {}

    static String newlineOf(String text) {
        if (text.contains("\r\n")) return "\r\n";
        return text.contains("\r") && !text.contains("\n") ? "\r" : "\n";
    }

    /** A text that did not end in a line break still does not. */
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
        boolean setOff = before.endsWith(newline + newline) || before.equals(newline);
        if (setOff) before = before.substring(0, before.length() - newline.length());
        if (after.startsWith(newline)) return before + after.substring(newline.length());
        return setOff && after.isEmpty() && !before.isEmpty()
                ? before.substring(0, before.length() - newline.length())
                : before + after;
    }
}
