package dev.codeloop.shared.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The variables of one function, so that {@code assert got == 3} can be read with the value of {@code got}. */
final class Variables {
    private static final int SUBSTITUTIONS = 2;

    /** The offsets at which each name is mentioned. */
    private final Map<String, TreeSet<Integer>> mentions = new HashMap<>();
    /** By the offset of the name that gets the value. */
    private final Map<Integer, Node> values = new HashMap<>();

    Variables(Statement function) {
        List<Token> tokens = function.tokens();
        for (int at = 1; at < tokens.size(); at++) {
            var token = tokens.get(at);
            if (token.isWord() && !tokens.get(at - 1).is("."))
                mentions.computeIfAbsent(token.text(), name -> new TreeSet<>()).add(token.start());
        }
        function.children().stream()
                .flatMap(statement -> statement.node().descendants())
                .flatMap(node -> Assignment.of(node).stream())
                .forEach(assignment ->
                        assignment.name().ifPresent(name -> values.put(name.start(), assignment.value())));
    }

    /**
     * A bare variable stands for its value if nothing mentions it between its last assignment and {@code offset}.
     * Any other expression stands for itself.
     */
    Node valueOf(Node expression, int offset) {
        var current = expression;
        int before = offset;
        for (int round = 0; round < SUBSTITUTIONS && current.is(Node.Kind.NAME); round++) {
            var offsets = mentions.get(current.firstToken().text());
            var mention = offsets == null ? null : offsets.lower(before);
            var value = mention == null ? null : values.get(mention);
            if (value == null) break;
            current = value;
            before = value.start();
        }
        return current;
    }
}
