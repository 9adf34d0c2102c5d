package dev.codeloop.shared.syntax;

import java.util.List;

/**
 * A file that parsed without error. It holds no native memory, and threads may share it.
 *
 * @param root a block of the file's top-level statements
 * @param spans its comments, and the literal text of its strings
 */
public record SyntaxTree(Node root, List<Span> spans) implements Parsed {
    public SyntaxTree {
        spans = List.copyOf(spans);
    }
}
