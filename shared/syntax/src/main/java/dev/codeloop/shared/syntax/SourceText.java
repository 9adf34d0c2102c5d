package dev.codeloop.shared.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A source file in several views. Each is as long as the file and keeps its line breaks, so an offset means the same in all.
 *
 * @param tree null if the file was only scanned, did not parse, or has no grammar
 * @param code with the comments blanked out
 * @param bare with what is inside strings blanked out too
 * @param comments with all else blanked out
 */
public record SourceText(
        String path,
        LanguageFamily language,
        @Nullable SyntaxTree tree,
        String text,
        String code,
        String bare,
        String comments) {
    private static final Pattern GENERATED = Pattern.compile(
            "(?i)@generated|\\bgenerated\\b.{0,120}\\bdo not (edit|modify)|\\bauto-?generated\\b|automatically generated|generated (automatically|by)\\b",
            Pattern.DOTALL);
    private static final int HEADER = 1500;

    /** Empty for a file in no language that is known. */
    public static Optional<SourceText> of(String path, String text) {
        return views(path, text, () -> Parser.parse(path, text).flatMap(Parsed::tree));
    }

    /** The same without the parser: less exact, but quick enough for every file of a large project. */
    public static Optional<SourceText> scan(String path, String text) {
        return views(path, text, Optional::empty);
    }

    private static Optional<SourceText> views(String path, String text, Supplier<Optional<SyntaxTree>> parsed) {
        return LanguageFamily.of(path).map(language -> {
            char[] code = text.toCharArray();
            char[] bare = text.toCharArray();
            char[] comments = text.toCharArray();
            blank(comments, 0, comments.length);
            var tree = parsed.get().orElse(null);
            for (var span : tree == null ? FallbackScanner.spans(language, text) : tree.spans()) {
                blank(bare, span.start(), span.end());
                if (span.kind() != Span.Kind.COMMENT) continue;
                blank(code, span.start(), span.end());
                text.getChars(span.start(), span.end(), comments, span.start());
            }
            return new SourceText(path, language, tree, text, new String(code), new String(bare), new String(comments));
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

    /** With the nodes blanked out in every view. */
    public SourceText without(List<Node> nodes) {
        if (nodes.isEmpty()) return this;
        UnaryOperator<String> blanked = view -> {
            char[] characters = view.toCharArray();
            nodes.forEach(node -> blank(characters, node.start(), node.end()));
            return new String(characters);
        };
        return new SourceText(
                path,
                language,
                tree,
                blanked.apply(text),
                blanked.apply(code),
                blanked.apply(bare),
                blanked.apply(comments));
    }

    /** Counted from 1. */
    public static int lineAt(String text, int offset) {
        return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }
}
