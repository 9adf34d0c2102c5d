package dev.codeloop.shared.syntax;

import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Guesses from brackets and keywords which lines can run, for a file that has no tree. */
final class FallbackLines {
    private static final Pattern DECLARATION = Pattern.compile(
            "\\s*(import\\b(?!\\()|from \\S+ import\\b|export (\\*|\\{|type\\b)|(export )?(declare|interface|type) \\w|(require(_relative)?|use|namespace) |<\\?php|__all__\\b|[rb]?[\"']).*");
    private static final Pattern FUNCTION_HEAD =
            Pattern.compile("\\)[^(){};=]*$|(->|=>)\\s*$|\\b(get|set|init|static)\\s*$");
    private static final Pattern TYPE_HEAD = Pattern.compile(
            "\\b(class|record|enum|interface|struct|trait|impl|object|mod|namespace|extension)\\b(?!\\s*[(),])");
    private static final Pattern FUNCTION_WORD = Pattern.compile("\\b(fn|func|fun|def)\\b");
    private static final Pattern EXPRESSION_BODY =
            Pattern.compile("\\b(fun|def)\\b.*\\)[^=(]*=\\s*\\S|\\)\\s*=>\\s*\\S");

    private FallbackLines() {}

    static BitSet runnable(SourceText source) {
        return source.language().isScript() ? outsideDeclarations(source) : insideFunctions(source);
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
                && FUNCTION_HEAD.matcher(head).find()
                && !TYPE_HEAD.matcher(head).find();
    }
}
