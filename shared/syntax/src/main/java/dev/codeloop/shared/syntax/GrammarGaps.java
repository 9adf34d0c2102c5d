package dev.codeloop.shared.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Valid syntax that a grammar does not know, and a spelling of the same length that it does know. A file that fails to
 * parse is tried again in that spelling. Offsets stay as they are, and tokens are still read from the real text.
 */
record GrammarGaps(List<Gap> gaps) {
    /** The pattern's first group is overwritten with the replacement, padded with spaces. */
    record Gap(String pattern, String replacement) {}

    private static final Set<String> DECLARING = Set.of("class", "interface", "object", "fun", "val", "var");

    static final GrammarGaps NONE = new GrammarGaps(List.of());

    static final GrammarGaps TYPE_ANNOTATIONS = new GrammarGaps(List.of(
            // interface Box<out T>
            new Gap("(?m)(?:[<,]|^)\\s*+(in out|in|out) [A-Z]", ""), new Gap("\\bexport (type) \\*", "")));

    static final GrammarGaps JAVA = new GrammarGaps(List.of(
            new Gap("\\bimport (module) ", ""),
            new Gap("\\bcase (final) ", ""),
            // case Shape.Circle(var radius)
            new Gap("\\b(?:case|instanceof) ((?:\\w++\\.)++)\\w++\\(", "")));

    /** new(1 + 2) */
    static final GrammarGaps GO = new GrammarGaps(List.of(new Gap("\\b(n)ew\\(", "N")));

    static final GrammarGaps KOTLIN = new GrammarGaps(List.of(
            // The arguments of an annotation on a top-level class; see misreadKeyword.
            new Gap("(?m)^@[\\w.]++(\\((?:[^()]++|\\([^()]*+\\))*+\\))", ""),
            new Gap("\\b(fun) interface\\b", ""),
            new Gap("\\b0([bB])[01]", "x"),
            new Gap("(\\.\\.<)", "==="),
            // A name such as in1, or a modifier that is used as a name.
            new Gap("\\b(i)n\\d", "I"),
            new Gap("\\b(?=(?:open|actual|data|inner|sealed|value)\\h*+[=(.])(.)", "X"),
            new Gap("\\b(actual) va[lr]\\b", "public"),
            // A primary constructor, or a cast, on a line of its own.
            new Gap("\\bclass [^\\n{(]*+((?:\\s*+@[\\w.]++(?:\\([^()]*+\\))?)*+\\s*+)(?:\\w++ )?constructor\\(", ""),
            new Gap("(\\r?\\n)\\h*+as\\?? ", ""),
            // The branches of a when: one that starts with "in", and a trailing comma.
            new Gap("(?m)(?:^|,)\\h*+(!?in) (?=[^\\n]{0,200}->)", ""),
            new Gap("(\\$\\$)\"", ""),
            new Gap("(,)\\s*+->", ""),
            // List<*>::size and String?::plus
            new Gap("\\w(<[\\w*?, ]++>|\\?)::", ""),
            // Response.Builder.() -> Unit
            new Gap("\\w(\\.)\\w++\\.\\(", "_"),
            new Gap("\\bobject : [\\w.<>]++ (by [\\w.]++(?: as [\\w.<>]++)?) \\{", ""),
            // counter.get().value = 1
            new Gap("\\)\\.\\w++ (=) ", "+"),
            new Gap("(?m)^\\) : [\\w.<>]++ (by \\w++) \\{", ""),
            // A class whose last member is on the line of its closing brace.
            new Gap("\\b(?:fun|va[lr]) [^\\n{}]*(?:\\{[^\\n{}]*+})?( )}", ";"),
            new Gap("\\{(;)", "")));

    String respell(String text) {
        char[] respelled = text.toCharArray();
        for (var gap : gaps) {
            for (var match = Pattern.compile(gap.pattern).matcher(text); match.find(); ) {
                for (int at = match.start(1); at < match.end(1); at++) {
                    int index = at - match.start(1);
                    respelled[at] = index < gap.replacement.length() ? gap.replacement.charAt(index) : ' ';
                }
            }
        }
        return new String(respelled);
    }

    /** The Kotlin grammar may read an annotated class as an expression, with no error. "class" is then a name. */
    static Optional<Token> misreadKeyword(SyntaxTree kotlin) {
        return kotlin.root()
                .descendants(node -> node.equals(kotlin.root()) || !node.is(Node.Kind.BLOCK))
                .filter(node -> node.is(Node.Kind.NAME))
                .map(Node::firstToken)
                .filter(token -> DECLARING.contains(token.text()))
                .findFirst();
    }
}
