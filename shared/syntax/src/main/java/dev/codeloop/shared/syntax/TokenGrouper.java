package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Builds a rough tree where there is no grammar: for Groovy, and for the arguments of a macro. It goes by brackets,
 * operators and line ends, and knows statements, declarations, calls and comparisons. It accepts any tokens.
 */
final class TokenGrouper {
    /** From the loosest binding to the tightest. */
    private static final List<Set<String>> OPERATORS = List.of(
            Set.of("="),
            Set.of("||"),
            Set.of("&&"),
            Set.of("==", "===", "!=", "!==", "<=", ">=", "<", ">", "instanceof"));

    private static final Map<String, Kind> KEYWORDS = Map.ofEntries(
            Map.entry("import", Kind.IMPORT),
            Map.entry("package", Kind.IMPORT),
            Map.entry("if", Kind.IF),
            Map.entry("switch", Kind.SWITCH),
            Map.entry("match", Kind.SWITCH),
            Map.entry("for", Kind.LOOP),
            Map.entry("while", Kind.LOOP),
            Map.entry("try", Kind.TRY),
            Map.entry("return", Kind.RETURN),
            Map.entry("break", Kind.JUMP),
            Map.entry("continue", Kind.JUMP),
            Map.entry("throw", Kind.THROW),
            Map.entry("assert", Kind.ASSERT));
    private static final Set<String> TAKING_A_VALUE = Set.of("assert", "return", "throw");
    private static final Set<String> TYPES = Set.of("class", "interface", "trait", "enum");
    private static final Set<String> CONTINUING = Set.of("else", "catch", "finally", "extends", "implements", "throws");

    private final List<Token> tokens;
    private final int first;
    /** For each token from {@link #first} on, the index after it, or after the whole pair of brackets that it opens. */
    private final int[] next;

    private TokenGrouper(List<Token> tokens, int from, int to) {
        this.tokens = tokens;
        this.first = from;
        this.next = new int[to - from];
        Arrays.setAll(next, index -> from + index + 1);
        var open = new ArrayDeque<Integer>();
        for (int at = from; at < to; at++) {
            if (tokens.get(at).nesting() > 0) open.push(at);
            else if (tokens.get(at).nesting() < 0 && !open.isEmpty()) next[open.pop() - from] = at + 1;
        }
    }

    static SyntaxTree parse(LanguageFamily family, String text) {
        var spans = FallbackScanner.spans(family, text);
        var tokens = new TokenList(text);
        int copied = 0;
        for (var span : spans) {
            int quote = span.kind() == Span.Kind.COMMENT ? 0 : quoteLength(text, span, copied);
            tokens.addPlain(copied, span.start() - quote);
            copied = Math.min(text.length(), span.end() + quote);
            if (quote > 0) tokens.addString(text.substring(span.start(), span.end()), span.start() - quote, copied);
        }
        tokens.addPlain(copied, text.length());
        var grouper = new TokenGrouper(tokens.all(), 0, tokens.size());
        return new SyntaxTree(
                grouper.node(Kind.BLOCK, 0, tokens.size(), grouper.statements(0, tokens.size(), 0)), spans);
    }

    private static int quoteLength(String text, Span string, int copied) {
        var triple = String.valueOf(text.charAt(string.start() - 1)).repeat(3);
        return string.start() - 3 >= copied && text.startsWith(triple, string.start() - 3) ? 3 : 1;
    }

    /** The tokens must be one pair of brackets with its content. */
    static Node brackets(List<Token> tokens, int from, int to, int depth) {
        return new TokenGrouper(tokens, from, to).brackets(from, to, depth);
    }

    private Node brackets(int from, int to, int depth) {
        TreeTooLarge.checkDepth(depth);
        if (is(from, "{")) return node(Kind.BLOCK, from, to, statements(from + 1, to - 1, depth + 2));
        var items = new ArrayList<Node>();
        for (int start = from + 1; start < to - 1; ) {
            int comma = find(start, to - 1, at -> is(at, ","));
            if (comma > start) items.add(expression(start, comma, depth + 2));
            start = comma + 1;
        }
        return node(Kind.ARGUMENTS, from, to, items);
    }

    private List<Node> statements(int from, int to, int depth) {
        var statements = new ArrayList<Node>();
        var annotations = new ArrayList<Node>();
        for (int start = from; start < to; ) {
            int end = is(start, "@") ? endOfAnnotation(start, to) : endOfStatement(start, to);
            if (is(start, "@")) {
                annotations.add(node(Kind.ANNOTATION, start, end, parts(start + 1, end, depth)));
            } else if (!is(start, ";")) {
                annotations.add(statement(start, end, depth));
                statements.add(annotations.size() == 1 ? annotations.get(0) : Node.around(Kind.ANNOTATED, annotations));
                annotations.clear();
            }
            start = end;
        }
        return statements;
    }

    private int endOfAnnotation(int start, int to) {
        int at = Math.min(start + 2, to);
        while (at + 1 < to && is(at, ".")) at += 2;
        return at < to && is(at, "(") ? next(at) : at;
    }

    private int endOfStatement(int start, int to) {
        for (int at = next(start); at < to; at = next(at)) {
            var last = tokens.get(at - 1);
            var following = tokens.get(at);
            if (last.is(";")) return at;
            boolean continues =
                    following.kind() == Token.Kind.SYMBOL ? !following.is("@") : CONTINUING.contains(following.text());
            boolean unfinished = (last.kind() == Token.Kind.SYMBOL
                            && last.nesting() == 0
                            && !Set.of("++", "--", ">", ":", "*").contains(last.text()))
                    || (is(start, "if") && next(start + 1) == at);
            if (!continues && (last.is("}") || (following.indent() >= 0 && !unfinished))) return at;
        }
        return to;
    }

    private Node statement(int from, int end, int depth) {
        int to = is(end - 1, ";") ? end - 1 : end;
        TreeTooLarge.checkDepth(depth);
        boolean labelled = from + 2 < to && tokens.get(from).isWord() && is(from + 1, ":");
        if (labelled) return node(Kind.OTHER, from, end, List.of(statement(from + 2, end, depth + 1)));
        var keyword =
                isMacroCall(from, to) ? null : KEYWORDS.get(tokens.get(from).text());
        if (keyword != null && TAKING_A_VALUE.contains(tokens.get(from).text())) {
            int message = find(from + 1, to, at -> is(at, ",") || is(at, ":"));
            return node(
                    keyword,
                    from,
                    end,
                    from + 1 < message ? List.of(expression(from + 1, message, depth + 1)) : List.of());
        }
        // A branch without braces, or the first statement of a closure.
        int inner = find(
                next(from),
                to,
                at -> TAKING_A_VALUE.contains(tokens.get(at).text()) && !is(at - 1, ".") && !isMacroCall(at, to));
        if (keyword != null || inner < to) {
            var parts = parts(keyword == null ? from : from + 1, inner, depth);
            if (inner < to) parts.add(statement(inner, to, depth + 1));
            return node(keyword == null ? Kind.OTHER : keyword, from, end, parts);
        }
        int stop = find(from, to, at -> is(at, "(") || is(at, "=") || is(at, "{"));
        int type = find(from, stop, at -> TYPES.contains(tokens.get(at).text()) && (at == from || !is(at - 1, ".")));
        int body = find(stop, to, at -> is(at, "{"));
        if (type + 1 < stop && body < to) return declaration(Kind.TYPE, from, type + 1, body, end, depth);
        boolean hasReturnType = stop - 2 >= from && !is(stop - 2, ".") && !is(stop - 2, "new") && !is(stop - 1, "!");
        boolean isConstructor = stop == from + 1
                && Character.isUpperCase(tokens.get(from).text().charAt(0));
        if (body < to && is(stop, "(") && (hasReturnType || isConstructor))
            return declaration(Kind.FUNCTION, from, stop - 1, body, end, depth);
        var expression = expression(from, to, depth);
        return to == end ? expression : node(Kind.OTHER, from, end, List.of(expression));
    }

    /** {@code assert!(done)}, but not {@code assert !done}. */
    private boolean isMacroCall(int name, int to) {
        return name + 1 < to
                && is(name + 1, "!")
                && tokens.get(name).end() == tokens.get(name + 1).start();
    }

    private Node declaration(Kind kind, int from, int name, int body, int end, int depth) {
        return node(
                kind,
                from,
                end,
                List.of(
                        node(Kind.NAME, name, name + 1, List.of()).inField("name"),
                        brackets(body, next(body), depth + 1)));
    }

    private Node expression(int from, int to, int depth) {
        TreeTooLarge.checkDepth(depth);
        for (var level : OPERATORS) {
            int operator = find(next(from), to - 1, at -> isOperator(at, level));
            if (operator >= to - 1) continue;
            return node(
                    is(operator, "=") ? Kind.ASSIGNMENT : Kind.BINARY,
                    from,
                    to,
                    List.of(expression(from, operator, depth + 1), expression(operator + 1, to, depth + 1)));
        }
        var parts = parts(from, to, depth);
        if (parts.size() == 1 && parts.get(0).from() == from && parts.get(0).to() == to) return parts.get(0);
        return node(is(from, "!") ? Kind.UNARY : Kind.OTHER, from, to, parts);
    }

    /** An angle bracket compares only with a space before it or a literal after it. Otherwise it is a generic type's. */
    private boolean isOperator(int at, Set<String> level) {
        if (!level.contains(tokens.get(at).text())) return false;
        return !(is(at, "<") || is(at, ">"))
                || tokens.get(at - 1).end() < tokens.get(at).start()
                || tokens.get(at + 1).isLiteral();
    }

    /** The chains, literals and brackets that follow one another. */
    private List<Node> parts(int from, int to, int depth) {
        var parts = new ArrayList<Node>();
        for (int at = from; at < to; ) {
            var token = tokens.get(at);
            if (token.kind() == Token.Kind.SYMBOL && next(at) == at + 1) {
                at++;
                continue;
            }
            var part = token.isWord() ? chain(at, to, depth) : single(at, depth);
            parts.add(token.is("catch") ? Node.around(Kind.CATCH, List.of(part)) : part);
            at = part.to();
        }
        return parts;
    }

    private Node single(int at, int depth) {
        if (next(at) > at + 1) {
            var group = brackets(at, next(at), depth + 1);
            var kind = is(at, "(") ? Kind.PARENTHESES : Kind.OTHER;
            return group.is(Kind.BLOCK) ? group : node(kind, at, next(at), group.children());
        }
        return node(tokens.get(at).kind() == Token.Kind.STRING ? Kind.STRING : Kind.NUMBER, at, at + 1, List.of());
    }

    private Node chain(int from, int to, int depth) {
        var links = new ArrayList<>(List.of(node(Kind.NAME, from, from + 1, List.of())));
        int at = from + 1;
        while (at < to) {
            int open = is(at, "!") && at + 1 < to ? at + 1 : at;
            boolean takesClosure = is(open, "{") && links.get(links.size() - 1).is(Kind.NAME);
            if ((is(open, "(") || takesClosure) && next(open) > open + 1) {
                links.add(brackets(open, next(open), depth + 1));
                at = next(open);
            } else if (Set.of(".", "?.", "::").contains(tokens.get(at).text())
                    && at + 1 < to
                    && tokens.get(at + 1).isWord()) {
                links.add(node(Kind.NAME, at + 1, at + 2, List.of()));
                at += 2;
            } else {
                break;
            }
        }
        if (links.size() == 1) return links.get(0);
        return node(links.get(links.size() - 1).is(Kind.NAME) ? Kind.MEMBER : Kind.CALL, from, at, links);
    }

    /** The first index outside brackets that fits; {@code to} if there is none. */
    private int find(int from, int to, IntPredicate wanted) {
        for (int at = from; at < to; at = next(at)) {
            if (wanted.test(at)) return at;
        }
        return to;
    }

    private int next(int at) {
        return next[at - first];
    }

    private boolean is(int at, String text) {
        return tokens.get(at).is(text);
    }

    private Node node(Kind kind, int from, int to, List<Node> children) {
        return new Node(kind, "", null, tokens, from, to, children);
    }
}
