package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A function, type, constant or field that other code can name. */
public record Declaration(String name, Statement statement, boolean callable) {
    /** Those of the statements, and the members of their types; not what is local to a function. */
    public static List<Declaration> in(List<Statement> statements) {
        var found = new ArrayList<Declaration>();
        for (var statement : statements) {
            if (statement.isImport()) continue;
            var declaration = of(statement);
            declaration.ifPresent(found::add);
            boolean holdsLocals = declaration.filter(Declaration::callable).isPresent()
                    || statement.is(Kind.FUNCTION)
                    || statement.is(Kind.IF)
                    || statement.is(Kind.LOOP);
            if (!holdsLocals) found.addAll(in(statement.children()));
        }
        return found;
    }

    public static Optional<Declaration> of(Statement statement) {
        var node = statement.core();
        return switch (node.kind()) {
            case FUNCTION -> functionName(node).map(name -> new Declaration(name.value(), statement, true));
            case TYPE ->
                node.field("name")
                        .or(() -> node.child(Kind.NAME))
                        .map(name -> new Declaration(name.firstToken().value(), statement, false));
            case VARIABLE, ASSIGNMENT -> variable(node, statement);
            default -> Optional.empty();
        };
    }

    /** The name that the statement declares, if it is of that kind. */
    public static Optional<String> nameOf(Statement statement, Kind kind) {
        return statement.is(kind) ? of(statement).map(Declaration::name) : Optional.empty();
    }

    private static Optional<Token> functionName(Node function) {
        if (function.hasOwnToken("constructor"))
            return function.ownTokens().stream()
                    .filter(token -> token.is("constructor"))
                    .findFirst();
        if (function.field("name").isPresent()) return function.field("name").map(Node::firstToken);
        // Kotlin's grammar has no fields. Its name is the last before the parameters, after any receiver.
        Token name = null;
        for (var child : function.children()) {
            if (child.type().equals("function_value_parameters")) return Optional.ofNullable(name);
            if (child.is(Kind.NAME)) name = child.firstToken();
        }
        return Optional.empty();
    }

    private static Optional<Declaration> variable(Node node, Statement statement) {
        var assignment = Assignment.of(node);
        if (assignment.isEmpty() && node.is(Kind.ASSIGNMENT) && !node.hasOwnToken(":")) return Optional.empty();
        boolean callable = assignment
                .filter(found -> found.value().withoutParentheses().is(Kind.LAMBDA))
                .isPresent();
        return Assignment.targetOf(node)
                .flatMap(Assignment::nameIn)
                .map(name -> new Declaration(name.text(), statement, callable));
    }

    /** What its callers depend on. */
    public List<String> signature() {
        return Token.form(statement.bareHead().stream()
                .takeWhile(token -> !token.is("=>"))
                .toList());
    }
}
