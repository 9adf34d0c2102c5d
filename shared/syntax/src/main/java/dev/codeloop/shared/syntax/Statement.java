package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement or a declaration, with its annotations.
 *
 * @param tokens never empty; those of its children are among them
 * @param children the statements of all its blocks, those of its callbacks included
 */
public record Statement(Node node, TestSyntax syntax, List<Token> tokens, List<Statement> children) {
    /** Node types that only add a keyword or a semicolon to their one child. */
    private static final Set<String> WRAPPERS = Set.of(
            "",
            "expression_statement",
            "ambient_declaration",
            "await",
            "await_expression",
            "type_declaration",
            "var_declaration",
            "const_declaration");

    static Statement of(Node node, TestSyntax syntax) {
        var children = new ArrayList<Statement>();
        addStatementsIn(node, syntax, children);
        return new Statement(node, syntax, node.tokens(), List.copyOf(children));
    }

    static void addStatementsIn(Node node, TestSyntax syntax, List<Statement> found) {
        // Braces in an annotation's arguments are no part of the body.
        if (node.is(Kind.ANNOTATION)) return;
        for (var child : node.children()) {
            if (node.is(Kind.BLOCK)) found.add(of(child, syntax));
            else addStatementsIn(child, syntax, found);
        }
    }

    /** The same statement with its blocks emptied, such as the header of a class. */
    Statement withoutChildren() {
        return new Statement(node, syntax, List.copyOf(own()), List.of());
    }

    public int start() {
        return tokens.get(0).start();
    }

    public int end() {
        return tokens.get(tokens.size() - 1).end();
    }

    public int line() {
        return tokens.get(0).line();
    }

    public boolean spans(@Nullable Integer line) {
        return line != null
                && line >= line()
                && line <= tokens.get(tokens.size() - 1).line();
    }

    /** The node that says what the statement does: without annotations, {@code export}, {@code await} or a semicolon. */
    public Node core() {
        var core = node;
        for (var inner = inner(core); inner.isPresent(); inner = inner(core)) core = inner.get();
        return core;
    }

    private static Optional<Node> inner(Node node) {
        if (node.is(Kind.ANNOTATED) || node.type().equals("export_statement") || isAnnotatedExpression(node))
            return node.lastChild();
        if (node.is(Kind.UNARY) && node.firstToken().is("void")) return node.lastChild();
        if (!node.is(Kind.OTHER)) return Optional.empty();
        if (WRAPPERS.contains(node.type())) return node.children().size() == 1 ? node.lastChild() : Optional.empty();
        return node.type().endsWith("_declaration") ? node.child(Kind.VARIABLE) : Optional.empty();
    }

    private static boolean isAnnotatedExpression(Node node) {
        return node.is(Kind.UNARY) && node.child(Kind.ANNOTATION).isPresent();
    }

    public boolean is(Kind kind) {
        return core().is(kind);
    }

    /** Its annotations, decorators or attributes; not those of its parameters. */
    public List<Node> annotations() {
        var core = core();
        return node.descendants(outer -> outer.equals(node)
                        || outer.type().equals("modifiers")
                        || isAnnotatedExpression(outer)
                        || (!outer.is(Kind.BLOCK) && outer.start() <= core.start() && outer.end() >= core.end()))
                .filter(inner -> inner.is(Kind.ANNOTATION))
                .toList();
    }

    /** The last name of each annotation: {@code Test} for {@code @org.junit.Test}. */
    public List<String> annotationNames() {
        return annotations().stream()
                .flatMap(annotation -> Chain.of(annotation).stream())
                .flatMap(chain -> chain.names().stream().reduce((outer, inner) -> inner).stream())
                .toList();
    }

    /** The nodes that belong to no child statement. */
    public Stream<Node> ownNodes() {
        return node.descendants(inner -> !inner.is(Kind.BLOCK));
    }

    /** The calls and member accesses that belong to no child statement, in the order in which they start. */
    public List<Chain> chains() {
        return Chain.outsideBlocks(node);
    }

    /** The tokens before its first child. */
    public List<Token> head() {
        return children.isEmpty()
                ? tokens
                : tokens.subList(0, children.get(0).node.from() - node.from());
    }

    /** The tokens that belong to no child. */
    public List<Token> own() {
        if (children.isEmpty()) return tokens;
        var own = new ArrayList<Token>();
        int at = 0;
        for (var child : children) {
            own.addAll(tokens.subList(at, child.node.from() - node.from()));
            at = child.node.to() - node.from();
        }
        own.addAll(tokens.subList(at, tokens.size()));
        return own;
    }

    /** The head without the annotations that it starts with. */
    List<Token> bareHead() {
        int annotated = node.is(Kind.ANNOTATED) ? node.lastChild().orElseThrow().start() : 0;
        var annotations = annotations();
        return head().stream()
                .dropWhile(token -> token.start() < annotated
                        || annotations.stream().anyMatch(annotation -> annotation.contains(token)))
                .toList();
    }

    public boolean startsWith(String... words) {
        return List.of(words).contains(tokens.get(0).text());
    }

    /** A package clause counts as one. */
    public boolean isImport() {
        return is(Kind.IMPORT) || syntax.imports().isImportByCall(this);
    }

    public List<String> form() {
        return Token.form(tokens);
    }

    /** Equal for two statements only if they differ in nothing but white space, comments, quotes and final separators. */
    public List<String> exactForm() {
        var form = new ArrayList<String>();
        for (int at = 0; at < tokens.size(); at++) {
            var token = tokens.get(at);
            boolean trailingComma = token.is(",")
                    && at + 1 < tokens.size()
                    && tokens.get(at + 1).nesting() < 0;
            if (!token.is(";") && !trailingComma) form.add(token.text());
        }
        // A block that is marked by indentation has no token of its own.
        descendants().forEach(statement -> form.add(Integer.toString(statement.children.size())));
        return form;
    }

    /** This statement and all within it, outermost first. */
    public Stream<Statement> descendants() {
        var found = new ArrayList<Statement>();
        collect(found);
        return found.stream();
    }

    private void collect(List<Statement> found) {
        found.add(this);
        for (var child : children) child.collect(found);
    }
}
