package dev.codeloop.shared.syntax;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A function, type, constant or field that other code can name. */
public record Declaration(String name, Statement statement, boolean callable) {
    private static final String[] TYPES = {
        "class", "struct", "enum", "trait", "interface", "record", "type", "object", "mod", "namespace"
    };
    private static final String[] FUNCTIONS = {"def", "function", "fn", "func", "fun"};
    private static final Set<String> CONTROL = Set.of(
            "if",
            "for",
            "while",
            "switch",
            "catch",
            "with",
            "try",
            "return",
            "match",
            "else",
            "do",
            "synchronized",
            "func",
            "function");
    private static final Pattern METHOD = Pattern.compile(
            "(?:func \\( [^)]*\\) |[^=(]*?(?<!\\. )(?<!new ))([\\p{L}_$][\\p{L}\\w$]*) (?:< [^(]*> )?\\(.*\\)[^()]*(?:\\(.*\\) )?\\{");
    private static final Pattern VARIABLE = Pattern.compile(
            "(?:[^=(:]* )?([\\p{L}_$][\\p{L}\\w$]*) (?:: [^=]*)?= (.*)|[^=(]* ([\\p{L}_$][\\p{L}\\w$]*) ;|(?:pub )?([\\p{L}_$][\\p{L}\\w$]*) : .*");

    /** Those of the statements, and the members of their types; not what is local to a function. */
    public static List<Declaration> in(List<Statement> statements) {
        var found = new ArrayList<Declaration>();
        for (var statement : statements) {
            if (statement.isImport()) continue;
            var declaration = of(statement);
            declaration.ifPresent(found::add);
            if (declaration.filter(Declaration::callable).isEmpty() && !statement.startsWith("if", "for", "while"))
                found.addAll(in(statement.children()));
        }
        return found;
    }

    public static Optional<Declaration> of(Statement statement) {
        var head = statement.bareHead();
        if (head.isEmpty()
                || (CONTROL.contains(head.get(0).text())
                        && !List.of(FUNCTIONS).contains(head.get(0).text()))) return Optional.empty();
        var opening = head.stream().takeWhile(token -> !token.is("(")).toList();
        var function = TestSyntax.nameAfter(opening, FUNCTIONS).map(name -> new Declaration(name, statement, true));
        var spelled = Token.spelled(head.subList(0, Math.min(head.size(), 200))).replaceFirst(" \\{ }$", " {");
        return function.or(
                        () -> TestSyntax.nameAfter(opening, TYPES).map(name -> new Declaration(name, statement, false)))
                .or(() -> Optional.of(METHOD.matcher(spelled))
                        .filter(Matcher::matches)
                        .filter(match -> !CONTROL.contains(match.group(1))
                                && statement
                                        .tokens()
                                        .get(statement.tokens().size() - 1)
                                        .is("}"))
                        .map(match -> new Declaration(match.group(1), statement, true)))
                .or(() -> Optional.of(VARIABLE.matcher(spelled))
                        .filter(Matcher::matches)
                        .map(match -> variable(match, statement)));
    }

    private static Declaration variable(Matcher match, Statement statement) {
        var name = match.group(1) != null ? match.group(1) : requireNonNullElse(match.group(3), match.group(4));
        var value = requireNonNullElse(match.group(2), "");
        return new Declaration(
                name,
                statement,
                value.matches("(async )?(function|lambda|func)\\b.*|(async )?(\\w+|\\(.*\\)[^=]*) ?=> .*"));
    }

    /** What its callers depend on. */
    public List<String> signature() {
        return Token.form(statement.bareHead().stream()
                .takeWhile(token -> !token.is("=>"))
                .toList());
    }
}
