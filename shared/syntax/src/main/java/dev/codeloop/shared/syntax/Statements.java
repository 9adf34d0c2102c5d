package dev.codeloop.shared.syntax;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the lines that can run from those that only declare, for a file that no coverage tool has seen. */
public final class Statements {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\w]");
    private static final Pattern LONE_KEYWORD =
            Pattern.compile("[\\s{}()]*(else|try|finally|do|end|default|begin|ensure)[\\s:{]*");
    private static final Pattern DECLARATION = Pattern.compile(
            "\\s*(import\\b(?!\\()|from \\S+ import\\b|export (\\*|\\{|type\\b)|(export )?(declare|interface|type) \\w|(require(_relative)?|use|namespace) |<\\?php|__all__\\b|[rb]?[\"']).*");
    private static final Pattern FUNCTION_HEAD =
            Pattern.compile("\\)[^(){};=]*$|(->|=>)\\s*$|\\b(get|set|init|static)\\s*$");
    private static final Pattern TYPE_HEAD = Pattern.compile(
            "\\b(class|record|enum|interface|struct|trait|impl|object|mod|namespace|extension)\\b(?!\\s*[(),])");
    private static final Pattern FUNCTION_WORD = Pattern.compile("\\b(fn|func|fun|def)\\b");
    private static final Pattern EXPRESSION_BODY =
            Pattern.compile("\\b(fun|def)\\b.*\\)[^=(]*=\\s*\\S|\\)\\s*=>\\s*\\S");

    private Statements() {}

    /** The lines that hold more than comments, brackets and a lone keyword, counted from 1. */
    public static BitSet codeLines(SourceText source) {
        var found = new BitSet();
        var lines = source.bare().split("\n", -1);
        for (int at = 0; at < lines.length; at++) {
            boolean isValue = lines[at].contains("\"") && source.language() != LanguageFamily.PYTHON;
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
                        ++line, !open.isEmpty() && (open.peek() != '{' || source.language() == LanguageFamily.PYTHON));
        }
        return found;
    }

    public static BitSet runnableLines(SourceText source) {
        var lines = source.language().isScript() ? outsideDeclarations(source) : insideFunctions(source);
        lines.and(codeLines(source));
        lines.andNot(continuations(source));
        return lines;
    }

    private static BitSet outsideDeclarations(SourceText source) {
        var found = new BitSet();
        var lines = source.bare().split("\n", -1);
        boolean declaring = false;
        long depth = 0;
        for (int at = 0; at < lines.length; at++) {
            declaring = (declaring && (depth > 0 || lines[at].matches("\\s*[|&?:].*")))
                    || DECLARATION.matcher(lines[at]).matches();
            depth = declaring
                    ? depth
                            + lines[at]
                                    .chars()
                                    .map(c -> c == '{' || c == '(' ? 1 : c == '}' || c == ')' ? -1 : 0)
                                    .sum()
                    : 0;
            found.set(at + 1, !declaring);
        }
        return found;
    }

    private static BitSet insideFunctions(SourceText source) {
        var found = new BitSet();
        var bare = source.bare();
        int line = 1;
        int head = 0;
        int depth = 0;
        for (int at = 0; at < bare.length(); at++) {
            char c = bare.charAt(at);
            if (c == '\n') line++;
            else if (depth > 0 && Character.isLetterOrDigit(c)) found.set(line);
            else if (depth > 0) depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            else if (c == '{' && opensFunction(bare.substring(Math.max(head, at - 2000), at), source.language()))
                depth = 1;
            if (c == '{' || c == '}' || c == ';') head = at + 1;
        }
        var lines = bare.split("\n", -1);
        IntStream.range(0, lines.length)
                .filter(at -> lines[at].length() < 1000
                        && EXPRESSION_BODY.matcher(lines[at]).find())
                .forEach(at -> found.set(at + 1));
        return found;
    }

    private static boolean opensFunction(String before, LanguageFamily language) {
        // Where statements need no semicolon, a blank line is the best sign that a declaration begins.
        var head = before.substring(Math.max(0, before.stripTrailing().lastIndexOf("\n\n")));
        if (FUNCTION_WORD.matcher(head).find()) return true;
        return language != LanguageFamily.GO
                && language != LanguageFamily.RUST
                && FUNCTION_HEAD.matcher(head).find()
                && !TYPE_HEAD.matcher(head).find();
    }
}
