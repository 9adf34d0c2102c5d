package dev.codeloop.shared.operations.roadmap;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.node.Node;

/** Helpers for walking parsed Markdown. */
final class MarkdownBlocks {
    private MarkdownBlocks() {}

    static int lineOf(Node block) {
        return block.getSourceSpans().isEmpty()
                ? 1
                : block.getSourceSpans().get(0).getLineIndex() + 1;
    }

    static List<Node> children(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
    }
}
