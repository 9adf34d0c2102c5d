package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the lines that can run from those that only declare, for a file that no coverage tool has seen. */
public final class CodeLines {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\w]");
    private static final Pattern LONE_KEYWORD =
            Pattern.compile("[\\s{}()]*(else|try|finally|do|end|default|begin|ensure)[\\s:{]*");
    /** Node types that a compiler erases. */
    private static final Set<String> TYPES_ONLY =
            Set.of("interface_declaration", "type_alias_declaration", "ambient_declaration");

    private CodeLines() {}

    /** The lines that hold more than comments, brackets and a lone keyword, counted from 1. */
    public static BitSet codeLines(SourceText source) {
        var found = new BitSet();
        var lines = source.bare().split("\n", -1);
        for (int at = 0; at < lines.length; at++) {
            boolean isValue = lines[at].contains("\"") && !source.language().indentsBlocks();
            found.set(
                    at + 1,
                    (isValue || WORD.matcher(lines[at]).find())
                            && !LONE_KEYWORD.matcher(lines[at]).matches());
        }
        return found;
    }

    /** The lines that start within parentheses or square brackets, and so go on with the statement above. */
    public static BitSet continuations(SourceText source) {
        var found = new BitSet();
        var open = new ArrayDeque<Character>();
        int line = 1;
        for (int at = 0; at < source.bare().length(); at++) {
            char c = source.bare().charAt(at);
            if (c == '(' || c == '[' || c == '{') open.push(c);
            if (c == ')' || c == ']' || c == '}') open.poll();
            if (c == '\n')
                found.set(
                        ++line,
                        !open.isEmpty()
                                && (open.peek() != '{' || source.language().indentsBlocks()));
        }
        return found;
    }

    public static BitSet runnableLines(SourceText source) {
        var tree = source.tree();
        var lines = tree == null
                ? FallbackLines.runnable(source)
                : source.language().isScript() ? outsideDeclarations(tree.root()) : insideFunctions(tree.root());
        lines.and(codeLines(source));
        lines.andNot(continuations(source));
        return lines;
    }

    private static BitSet outsideDeclarations(Node root) {
        var found = new BitSet();
        root.descendants(node -> !onlyDeclares(node) && !node.is(Kind.STRING))
                .filter(node -> !onlyDeclares(node))
                .flatMap(node -> node.ownTokens().stream())
                .forEach(token -> found.set(token.line()));
        // A string that stands alone is documentation, or a directive such as "use strict".
        root.descendants()
                .filter(node -> node.is(Kind.BLOCK))
                .flatMap(block -> block.children().stream())
                .filter(statement -> statement.firstToken().kind() == Token.Kind.STRING
                        && statement.firstToken().indent() >= 0
                        && Token.form(statement.tokens()).size() == 1)
                .forEach(statement -> found.clear(statement.firstToken().line()));
        return found;
    }

    private static boolean onlyDeclares(Node node) {
        if (node.type().equals("export_statement"))
            return node.field("value").isEmpty()
                    && node.field("declaration").map(CodeLines::onlyDeclares).orElse(true);
        return node.is(Kind.IMPORT)
                || TYPES_ONLY.contains(node.type())
                || (node.is(Kind.ASSIGNMENT) && node.firstToken().is("__all__"));
    }

    private static BitSet insideFunctions(Node root) {
        var found = new BitSet();
        root.descendants(node -> !isFunction(node))
                .filter(CodeLines::isFunction)
                .flatMap(function -> function.body().stream())
                .flatMap(body -> body.tokens().stream())
                .filter(token -> token.kind() != Token.Kind.SYMBOL)
                .forEach(token -> found.set(token.line()));
        return found;
    }

    private static boolean isFunction(Node node) {
        return node.is(Kind.FUNCTION) || node.is(Kind.LAMBDA);
    }
}
