package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.Optional;

/**
 * An assignment, or a variable that is declared with a value. {@code +=} and its like are neither.
 *
 * @param target without its type
 */
public record Assignment(Node target, Node value) {
    public static Optional<Assignment> of(Node node) {
        if (!node.is(Kind.ASSIGNMENT) && !node.is(Kind.VARIABLE)) return Optional.empty();
        var own = node.ownTokens();
        return own.stream()
                .filter(token -> token.is("=") || token.is(":="))
                // |= is two tokens.
                .filter(token ->
                        own.stream().noneMatch(other -> other.end() == token.start() && "|&^%?".contains(other.text())))
                .findFirst()
                .flatMap(operator -> node.children().stream()
                        .filter(child -> child.start() > operator.start())
                        .findFirst())
                .flatMap(value -> targetOf(node).map(target -> new Assignment(target, value)));
    }

    /** What a declaration or an assignment names. */
    static Optional<Node> targetOf(Node node) {
        return node.field("name")
                .or(() -> node.field("left"))
                .or(() -> node.field("pattern"))
                .or(() -> node.field("property"))
                .or(() -> node.children().stream()
                        .filter(child -> child.type().endsWith("variable_declaration"))
                        .findFirst()
                        .flatMap(typed -> typed.child(Kind.NAME)))
                .or(() -> node.is(Kind.VARIABLE)
                        ? lastNameBeforeValue(node)
                        : node.children().stream().findFirst());
    }

    /** A name before that one is the receiver, as in {@code val Cart.total = 0}. */
    private static Optional<Node> lastNameBeforeValue(Node variable) {
        int value = variable.ownTokens().stream()
                .filter(token -> token.is("="))
                .mapToInt(Token::start)
                .findFirst()
                .orElse(variable.end());
        return variable.children().stream()
                .filter(child -> child.is(Kind.NAME) && child.start() < value)
                .reduce((earlier, later) -> later);
    }

    /** The variable or member that gets the value. Of several, as in {@code total, err = f()}, the last. */
    public Optional<Token> name() {
        return nameIn(target);
    }

    static Optional<Token> nameIn(Node target) {
        var tokens = target.tokens();
        var last = tokens.get(tokens.size() - 1);
        return last.isWord() ? Optional.of(last) : Optional.empty();
    }
}
