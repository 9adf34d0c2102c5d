package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the statements of a language whose blocks are in braces. An object literal passes for a block, to no harm. */
record BraceBlocks(Language language) {
    private static final Set<String> CONTINUING = Set.of(
            "else",
            "catch",
            "finally",
            "as",
            "from",
            "instanceof",
            "in",
            "of",
            "extends",
            "implements",
            "throws",
            "where",
            "satisfies");
    private static final Set<String> WITH_HEADER = Set.of("if", "for", "while", "switch");

    List<Statement> statements(List<Token> tokens, int depth) {
        var statements = new ArrayList<Statement>();
        var children = new ArrayList<Statement>();
        int start = 0;
        for (int at = 0; at < tokens.size(); at++) {
            if (tokens.get(at).nesting() > 0) {
                int close = Token.closing(tokens, at);
                if (depth < Statement.DEPTH_LIMIT) addBlocks(tokens.subList(at, close + 1), depth, children);
                at = close;
            }
            if (at + 1 < tokens.size() && !endsAfter(tokens.subList(start, at + 1), tokens.get(at + 1))) continue;
            var statement = new Statement(List.copyOf(tokens.subList(start, at + 1)), List.copyOf(children));
            if (!statement.startsWith(";"))
                statements.add(statement.isImport() ? new Statement(statement.tokens(), List.of()) : statement);
            children.clear();
            start = at + 1;
        }
        return statements;
    }

    /** A block may lie deep in brackets, as a callback's does. One that holds data or parameters has no statements. */
    private void addBlocks(List<Token> group, int depth, List<Statement> children) {
        for (int at = 0; at < group.size(); at++) {
            if (!group.get(at).is("{")) continue;
            int close = Token.closing(group, at);
            boolean data = at > 0
                    && Set.of("(", "[", ",", ":", "=")
                            .contains(group.get(at - 1).text());
            if (data) continue;
            if (close > at) children.addAll(statements(group.subList(at + 1, close), depth + 1));
            at = close;
        }
    }

    private boolean endsAfter(List<Token> sofar, Token next) {
        var first = sofar.get(0);
        var last = sofar.get(sofar.size() - 1);
        if (last.is(";")) return !(language == Language.GO && WITH_HEADER.contains(first.text())) && !next.is("else");
        boolean continues = next.kind() == Token.Kind.SYMBOL
                ? !Set.of("@", "#", "<", "}").contains(next.text())
                : CONTINUING.contains(next.text());
        if (continues) return false;
        if (last.is("}")) return !(first.is("do") && next.is("while"));
        if (language == Language.RUST
                && last.is("]")
                && sofar.size() > 1
                && first.is("#")
                && sofar.get(1).is("!")) return true;
        if (next.indent() < 0 || !language.endsStatementsAtLineEnds()) return false;
        if (last.kind() == Token.Kind.SYMBOL
                && last.nesting() == 0
                && !Set.of("++", "--", ">", "!", ":").contains(last.text())) return false;
        boolean onlyHeader = WITH_HEADER.contains(first.text())
                && sofar.size() > 1
                && sofar.get(1).is("(")
                && Token.closing(sofar, 1) == sofar.size() - 1;
        return !onlyHeader && !last.is("else") && Statement.afterAnnotations(sofar, 0) < sofar.size();
    }
}
