package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Evens out the shapes in which the grammars differ, so that the rest of the model needs no case for each language. */
final class TreeShapes {
    /** Nodes that only group a part of their parent. Their children take their place. */
    private static final Set<String> PARTS = Set.of("call_suffix", "navigation_suffix", "import_list");
    /** Lists of statements that add nothing when they lie directly in a block. */
    private static final Set<String> INNER_LISTS = Set.of("statement_list", "enum_body_declarations");
    /** Nodes that hold statements without a block around them. */
    private static final Set<String> CASES =
            Set.of("switch_case", "switch_default", "switch_block_statement_group", "when_expression", "switch_block");

    private static final Pattern STATEMENT_TYPE =
            Pattern.compile(".*_(statement|declaration|entry|rule)|switch_expression");

    private TreeShapes() {}

    static List<Node> childrenOf(Kind kind, String type, List<Node> parsed) {
        var children = new ArrayList<Node>(parsed.size());
        for (var child : parsed) {
            if (PARTS.contains(child.type()) || (kind == Kind.BLOCK && INNER_LISTS.contains(child.type())))
                children.addAll(child.children());
            else if (!child.isToken(";")) children.add(child);
        }
        if (CASES.contains(type))
            return inBlock(
                    children,
                    child -> child.is(Kind.BLOCK)
                            || STATEMENT_TYPE.matcher(child.type()).matches());
        // Elsewhere an annotation is a child of what it is on, except for the attributes of a field or an argument.
        boolean annotationsAreSiblings = kind == Kind.BLOCK
                || children.stream().anyMatch(child -> child.type().equals("attribute_item"));
        return annotationsAreSiblings ? withAnnotationsAttached(children) : children;
    }

    /** Wraps the children from the first statement on. */
    private static List<Node> inBlock(List<Node> children, Predicate<Node> isStatement) {
        int first = 0;
        while (first < children.size() && !isStatement.test(children.get(first))) first++;
        if (first == children.size()) return children;
        var wrapped = new ArrayList<>(children.subList(0, first));
        wrapped.add(Node.around(Kind.BLOCK, children.subList(first, children.size())));
        return wrapped;
    }

    private static List<Node> withAnnotationsAttached(List<Node> siblings) {
        var attached = new ArrayList<Node>(siblings.size());
        var pending = new ArrayList<Node>();
        for (var sibling : siblings) {
            pending.add(sibling);
            if (isOnlyAnnotations(sibling)) continue;
            attached.add(pending.size() == 1 ? sibling : Node.around(Kind.ANNOTATED, pending));
            pending.clear();
        }
        attached.addAll(pending);
        return attached;
    }

    /** The Kotlin grammar reads {@code @RunWith(Suite::class)} at the top of a file as an annotated pair of parentheses. */
    private static boolean isOnlyAnnotations(Node node) {
        if (node.is(Kind.ANNOTATION)) return true;
        if (!node.is(Kind.UNARY) || node.children().size() != 2) return false;
        var rest = node.children().get(1);
        return node.children().get(0).is(Kind.ANNOTATION) && (rest.is(Kind.PARENTHESES) || isOnlyAnnotations(rest));
    }

    /** Whether the node only wraps its one child, which can then stand in its place. */
    static boolean isWrapper(Kind kind, List<Node> children, int from, int to) {
        return (kind == Kind.OTHER || kind == Kind.MEMBER || kind == Kind.NAME)
                && children.size() == 1
                && children.get(0).from() == from
                && children.get(0).to() == to;
    }
}
