package dev.codeloop.shared.syntax;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads and edits the list of names in an import, such as {@code from cart import total, tax}. */
public final class Imports {
    private Imports() {}

    /** Takes names out of an import's list, and the whole import if none is left. Returns whether there were any. */
    public static boolean dropNames(Outline file, Statement statement, Predicate<String> unwanted, Edits edits) {
        var tokens = statement.tokens();
        var listed = listed(statement);
        var dropped = listed.stream()
                .filter(at -> unwanted.test(tokens.get(at).text()))
                .toList();
        if (!dropped.isEmpty() && dropped.size() == listed.size()) edits.remove(statement);
        if (dropped.isEmpty() || dropped.size() == listed.size()) return !dropped.isEmpty();
        var kept = listed.stream()
                .filter(at -> !dropped.contains(at))
                .map(at -> file.text()
                        .substring(
                                tokens.get(at).start(),
                                tokens.get(endOfEntry(tokens, at)).end()));
        edits.replace(
                tokens.get(listed.get(0)).start(),
                tokens.get(endOfEntry(tokens, listed.get(listed.size() - 1))).end(),
                kept.collect(joining(", ")));
        return true;
    }

    /** The names in its list; all its words if it has no list. */
    public static Set<String> names(Statement statement) {
        var listed = listed(statement);
        return listed.isEmpty()
                ? Token.words(statement.tokens())
                : listed.stream().map(at -> statement.tokens().get(at).text()).collect(toSet());
    }

    /** Where each name of an import's list stands. */
    private static List<Integer> listed(Statement statement) {
        var tokens = statement.tokens();
        var opener = statement.startsWith("from") ? "import" : "{";
        int from = IntStream.range(0, tokens.size())
                .filter(at -> tokens.get(at).is(opener))
                .findFirst()
                .orElse(tokens.size());
        return IntStream.range(from + 1, tokens.size())
                .takeWhile(at -> !tokens.get(at).is("}"))
                .filter(at -> tokens.get(at).isWord()
                        && Set.of(opener, ",", "(").contains(tokens.get(at - 1).text()))
                .boxed()
                .toList();
    }

    private static int endOfEntry(List<Token> tokens, int at) {
        return at + 2 < tokens.size()
                        && (tokens.get(at + 1).is("as") || tokens.get(at + 1).is(":"))
                ? at + 2
                : at;
    }
}
