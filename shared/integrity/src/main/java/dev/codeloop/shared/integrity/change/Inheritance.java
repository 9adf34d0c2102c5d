package dev.codeloop.shared.integrity.change;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.Token;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a test class gets from its parents. A new member of the same name takes an inherited test's or helper's place. */
final class Inheritance {
    private Inheritance() {}

    /** The names of the members of every class of the suite that one of the file's classes descends from. */
    static Set<String> namesInheritedIn(Outline file, TestSuite suite) {
        if (!file.syntax().hasInheritance()) return Set.of();
        var pending = new ArrayDeque<String>();
        classes(file.statements()).forEach(type -> pending.addAll(parents(type)));
        if (pending.isEmpty()) return Set.of();
        var known = suite.all().stream()
                .flatMap(outline -> classes(outline.statements()))
                .toList();
        var visited = new HashSet<String>();
        var names = new HashSet<String>();
        while (!pending.isEmpty()) {
            var parent = pending.pop();
            if (!visited.add(parent)) continue;
            for (var type : known) {
                if (!type.name().equals(parent)) continue;
                type.statement().children().stream()
                        .flatMap(member -> Declaration.of(member).stream())
                        .forEach(member -> names.add(member.name()));
                pending.addAll(parents(type));
            }
        }
        return names;
    }

    private static Stream<Declaration> classes(List<Statement> statements) {
        return Declaration.in(statements).stream()
                .filter(declared -> !declared.callable()
                        && declared.signature().stream().anyMatch(Set.of("class", "interface")::contains));
    }

    private static Set<String> parents(Declaration type) {
        return type.statement().head().stream()
                .dropWhile(token -> !token.is(type.name()))
                .skip(1)
                .filter(Token::isWord)
                .map(Token::text)
                .collect(toSet());
    }
}
