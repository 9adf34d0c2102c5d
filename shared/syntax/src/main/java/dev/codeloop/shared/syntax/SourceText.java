package dev.codeloop.shared.syntax;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A source file in several views. Each is as long as the file and keeps its line breaks, so an offset means the same in all.
 *
 * @param code with the comments blanked out
 * @param bare with what is inside strings blanked out too
 * @param comments with all else blanked out
 */
public record SourceText(LanguageFamily language, String text, String code, String bare, String comments) {
    private static final Pattern GENERATED = Pattern.compile(
            "(?i)@generated|\\bgenerated\\b.{0,120}\\bdo not (edit|modify)|\\bauto-?generated\\b|automatically generated|generated (automatically|by)\\b",
            Pattern.DOTALL);
    private static final Pattern RUST_TESTS =
            Pattern.compile("#(!)?\\[(?:cfg\\((?:all\\(\\s*)?test\\b|(?:\\w+::)?test\\b)[^]]*]");
    private static final int HEADER = 1500;

    /** Empty for a file in no language that is known. */
    public static Optional<SourceText> of(String path, String text) {
        return LanguageFamily.of(path).map(language -> {
            char[] code = text.toCharArray();
            char[] bare = text.toCharArray();
            char[] comments = text.toCharArray();
            blank(comments, 0, comments.length);
            for (var span : SpanFinder.spans(language, text)) {
                blank(bare, span.start(), span.end());
                if (span.kind() != SpanFinder.Kind.COMMENT) continue;
                blank(code, span.start(), span.end());
                text.getChars(span.start(), span.end(), comments, span.start());
            }
            return new SourceText(language, text, new String(code), new String(bare), new String(comments));
        });
    }

    private static void blank(char[] characters, int start, int end) {
        for (int at = start; at < end; at++) {
            if (characters[at] != '\n') characters[at] = ' ';
        }
    }

    /** Whether a comment above the code says that a tool wrote the file. */
    public boolean isGenerated() {
        int header = 0;
        while (header < Math.min(HEADER, bare.length()) && Character.isWhitespace(bare.charAt(header))) header++;
        return GENERATED.matcher(comments).region(0, header).find();
    }

    /** With the tests that Rust keeps inside source files blanked out. */
    public SourceText withoutTests() {
        if (language != LanguageFamily.RUST) return this;
        var views =
                Stream.of(text, code, bare, comments).map(String::toCharArray).toList();
        RUST_TESTS.matcher(bare).results().forEach(mark -> {
            int end = mark.group(1) == null ? endOfItem(mark.end()) : bare.length();
            views.forEach(view -> blank(view, mark.start(), end));
        });
        return new SourceText(
                language,
                new String(views.get(0)),
                new String(views.get(1)),
                new String(views.get(2)),
                new String(views.get(3)));
    }

    /** The code of those tests alone. */
    public String inlineTests() {
        return language != LanguageFamily.RUST
                ? ""
                : RUST_TESTS
                        .matcher(bare)
                        .results()
                        .map(mark -> code.substring(mark.start(), endOfItem(mark.end())))
                        .distinct()
                        .collect(joining("\n"));
    }

    private int endOfItem(int from) {
        int depth = 0;
        for (int at = from; at < bare.length(); at++) {
            char c = bare.charAt(at);
            if (c == '{' || c == '(' || c == '[') depth++;
            if (c == '}' || c == ')' || c == ']') depth--;
            if (depth < 0) return at;
            if (depth == 0 && (c == '}' || c == ';')) return at + 1;
        }
        return bare.length();
    }

    /** Counted from 1. */
    public static int lineAt(String text, int offset) {
        return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }
}
