package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of a syntax tree. Keywords and punctuation are tokens of their parent, not nodes, and comments are
 * left out. Only the root of an empty file has no tokens.
 */
public final class Node {
    /** What a node is, in any language. */
    public enum Kind {
        /** Its children are statements. */
        BLOCK,
        /** Annotations, decorators or attributes, and as its last child the thing that they are on. */
        ANNOTATED,
        ANNOTATION,
        IMPORT,
        /** A class, struct, interface, enum or module. */
        TYPE,
        /** A declared function, method, constructor or initializer. */
        FUNCTION,
        LAMBDA,
        /** Declares one variable, constant or field. */
        VARIABLE,
        ASSIGNMENT,
        IF,
        SWITCH,
        LOOP,
        TRY,
        CATCH,
        RETURN,
        /** A break or a continue. */
        JUMP,
        THROW,
        /** The assert keyword, not a call. */
        ASSERT,
        CALL,
        ARGUMENTS,
        /** {@code a.b} or {@code a::b}. */
        MEMBER,
        INDEX,
        BINARY,
        UNARY,
        TERNARY,
        PARENTHESES,
        NAME,
        STRING,
        NUMBER,
        OTHER
    }

    private final Kind kind;
    private final String type;
    private final @Nullable String field;
    private final List<Token> fileTokens;
    private final int from;
    private final int to;
    private final List<Node> children;

    /** The node has the file's tokens from index {@code from} up to, but not including, {@code to}. */
    Node(
            Kind kind,
            String type,
            @Nullable String field,
            List<Token> fileTokens,
            int from,
            int to,
            List<Node> children) {
        this.kind = kind;
        this.type = type;
        this.field = field;
        this.fileTokens = fileTokens;
        this.from = from;
        this.to = to;
        this.children = List.copyOf(children);
    }

    /** A node that the grammar does not have, around some siblings. */
    static Node around(Kind kind, List<Node> siblings) {
        var first = siblings.get(0);
        return new Node(kind, "", null, first.fileTokens, first.from, siblings.get(siblings.size() - 1).to, siblings);
    }

    Node inField(@Nullable String name) {
        return new Node(kind, type, name, fileTokens, from, to, children);
    }

    int from() {
        return from;
    }

    int to() {
        return to;
    }

    public Kind kind() {
        return kind;
    }

    public boolean is(Kind other) {
        return kind == other;
    }

    /** The grammar's own name for it, such as {@code if_statement}; empty where there is none. */
    public String type() {
        return type;
    }

    public List<Node> children() {
        return children;
    }

    /** The first child in the grammar's field of that name, such as {@code condition}. */
    public Optional<Node> field(String name) {
        return first(child -> name.equals(child.field));
    }

    public Optional<Node> child(Kind wanted) {
        return first(child -> child.kind == wanted);
    }

    private Optional<Node> first(Predicate<Node> wanted) {
        for (var child : children) {
            if (wanted.test(child)) return Optional.of(child);
        }
        return Optional.empty();
    }

    public Optional<Node> lastChild() {
        return children.isEmpty() ? Optional.empty() : Optional.of(children.get(children.size() - 1));
    }

    public List<Token> tokens() {
        return fileTokens.subList(from, to);
    }

    public Token firstToken() {
        return fileTokens.get(from);
    }

    /** Its keywords and punctuation: the tokens that are in no child. */
    public List<Token> ownTokens() {
        var own = new ArrayList<Token>();
        int at = from;
        for (var child : children) {
            own.addAll(fileTokens.subList(at, child.from));
            at = child.to;
        }
        own.addAll(fileTokens.subList(at, to));
        return own;
    }

    public boolean hasOwnToken(String text) {
        return ownTokens().stream().anyMatch(token -> token.is(text));
    }

    /** The index of its first character in the file's text. */
    public int start() {
        return firstToken().start();
    }

    public int end() {
        return fileTokens.get(to - 1).end();
    }

    public boolean contains(Token token) {
        return start() <= token.start() && token.end() <= end();
    }

    /** Whether it is a single token with that text. */
    public boolean isToken(String text) {
        return to - from == 1 && firstToken().is(text);
    }

    public Node withoutParentheses() {
        return kind == Kind.PARENTHESES && children.size() == 1
                ? children.get(0).withoutParentheses()
                : this;
    }

    /** What a function or lambda runs: a block, or an expression. Empty for an abstract one. */
    public Optional<Node> body() {
        return field("body")
                .or(() -> first(child -> child.type.equals("function_body")).flatMap(Node::lastChild))
                .or(() -> child(Kind.BLOCK));
    }

    /** This node and all within it, in the order of the source. */
    public Stream<Node> descendants() {
        return descendants(node -> true);
    }

    /** @param enter whether to go on into a node's children */
    public Stream<Node> descendants(Predicate<Node> enter) {
        var found = new ArrayList<Node>();
        collect(enter, found);
        return found.stream();
    }

    private void collect(Predicate<Node> enter, List<Node> found) {
        found.add(this);
        if (!enter.test(this)) return;
        for (var child : children) child.collect(enter, found);
    }

    /** Equal to the same node of another parse of the same text. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Node node
                        && kind == node.kind
                        && type.equals(node.type)
                        && tokens().equals(node.tokens()));
    }

    @Override
    public int hashCode() {
        return Objects.hash(type, to - from, to > from ? firstToken() : null);
    }

    @Override
    public String toString() {
        return children.isEmpty()
                ? kind + tokens().stream().map(Token::text).toList().toString()
                : kind + "" + children;
    }
}
