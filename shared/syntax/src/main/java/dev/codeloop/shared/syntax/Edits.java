package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Replacements in one file's text, which can be given in any order. One that overlaps an earlier one is dropped. */
public final class Edits {
    private record Edit(int start, int end, String text) {}

    private final String path;
    private final String text;
    private final List<Edit> edits = new ArrayList<>();

    public Edits(String path, String text) {
        this.path = path;
        this.text = text;
    }

    public Edits(Outline file) {
        this(file.path(), file.text());
    }

    /** The offsets are those of the original text. */
    public Edits replace(int start, int end, String replacement) {
        edits.add(new Edit(start, end, replacement));
        return this;
    }

    public Edits remove(Statement statement) {
        return replace(
                statement.start(),
                statement.end(),
                Language.of(path).map(Language::emptyStatement).orElse(""));
    }

    /** Puts a statement before another, on a line of its own if that one has. */
    public Edits insertBefore(Statement following, String statement) {
        int start = following.start();
        int indent = following.tokens().get(0).indent();
        var separator = indent >= 0
                ? (text.contains("\r\n") ? "\r\n" : "\n") + text.substring(start - indent, start)
                : statement.endsWith(";") || statement.endsWith("}") ? " " : "; ";
        return replace(start, start, statement + separator);
    }

    /** The edited text. Empty if it does not parse, so that a broken edit is never run and taken for a failing test. */
    public Optional<String> apply() {
        if (edits.isEmpty()) return Optional.of(text);
        var result = new StringBuilder();
        int copied = 0;
        for (var edit : edits.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end))
                .toList()) {
            if (edit.start < copied) continue;
            result.append(text, copied, edit.start).append(edit.text);
            copied = edit.end;
        }
        var edited = result.append(text, copied, text.length()).toString();
        return Parser.parse(path, edited).flatMap(Parsed::tree).map(tree -> edited);
    }
}
