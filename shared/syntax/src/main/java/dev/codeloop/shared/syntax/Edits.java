package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Replacements in a text by offset, which can be given in any order. One that overlaps an earlier one is dropped. */
public final class Edits {
    private record Edit(int start, int end, String text) {}

    private final String text;
    private Language language = Language.JAVA;
    private final List<Edit> edits = new ArrayList<>();

    public Edits(String text) {
        this.text = text;
    }

    public Edits(Outline file) {
        this(file.text());
        language = file.language();
    }

    public Edits remove(Statement statement) {
        return remove(statement, language);
    }

    /** The edited text. */
    public Optional<String> apply() {
        return Optional.of(toString());
    }

    public Edits replace(int start, int end, String replacement) {
        edits.add(new Edit(start, end, replacement));
        return this;
    }

    /** Python needs a statement in every block. */
    public Edits remove(Statement statement, Language language) {
        return replace(statement.start(), statement.end(), language == Language.PYTHON ? "pass" : "");
    }

    /** Puts a statement before another, on a line of its own if that one has. */
    public Edits insertBefore(Statement following, String statement) {
        int indent = following.tokens().get(0).indent();
        var separator = indent >= 0
                ? "\n" + text.substring(following.start() - indent, following.start())
                : statement.endsWith(";") || statement.endsWith("}") ? " " : "; ";
        return replace(following.start(), following.start(), statement + separator);
    }

    @Override
    public String toString() {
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
        return result.append(text, copied, text.length()).toString();
    }
}
