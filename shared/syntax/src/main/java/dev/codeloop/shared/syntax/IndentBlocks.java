package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds Python's statements. A clause such as {@code except} is part of the statement that it continues. */
final class IndentBlocks {
    private static final Set<String> COMPOUND =
            Set.of("def", "class", "if", "elif", "else", "for", "while", "try", "except", "finally", "with", "async");
    private static final Set<String> CLAUSES = Set.of("elif", "else", "except", "finally");

    private record Line(int indent, int from, int to) {}

    private final List<Token> tokens;
    private final List<Line> lines = new ArrayList<>();
    private int next;

    private IndentBlocks(List<Token> tokens) {
        this.tokens = tokens;
    }

    static List<Statement> statements(List<Token> tokens) {
        var blocks = new IndentBlocks(tokens);
        blocks.findLines();
        return blocks.block(-1, 0);
    }

    /** What follows a header's colon on the same line is given a line of its own, indented further. */
    private void findLines() {
        int from = 0;
        int indent = 0;
        for (int at = 0; at < tokens.size(); at++) {
            var token = tokens.get(at);
            if (at == from && token.indent() >= 0) indent = token.indent();
            if (token.nesting() > 0) at = Token.closing(tokens, at);
            boolean endsHeader =
                    token.is(":") && COMPOUND.contains(tokens.get(from).text());
            if (at + 1 < tokens.size() && tokens.get(at + 1).indent() < 0 && !endsHeader && !token.is(";")) continue;
            lines.add(new Line(indent, from, at + 1));
            from = at + 1;
            if (endsHeader) indent++;
        }
    }

    private List<Statement> block(int outerIndent, int depth) {
        var statements = new ArrayList<Statement>();
        while (next < lines.size() && lines.get(next).indent > outerIndent) {
            var first = lines.get(next);
            var children = new ArrayList<Statement>();
            boolean more = true;
            while (more) {
                boolean decorator = tokens.get(lines.get(next++).from).is("@");
                if (depth < Statement.DEPTH_LIMIT) children.addAll(block(first.indent, depth + 1));
                more = next < lines.size()
                        && lines.get(next).indent == first.indent
                        && (decorator
                                || CLAUSES.contains(
                                        tokens.get(lines.get(next).from).text()));
            }
            statements.add(new Statement(List.copyOf(tokens.subList(first.from, lines.get(next - 1).to)), children));
        }
        return statements;
    }
}
