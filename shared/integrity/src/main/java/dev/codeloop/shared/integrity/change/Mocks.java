package dev.codeloop.shared.integrity.change;

import dev.codeloop.shared.syntax.Assignment;
import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.MockSyntax;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Node.Kind;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.Token;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Finds where test code puts something else in the place of the code under test. */
public final class Mocks {
    private Mocks() {}

    /** Whether the statement replaces a member of something in a way that may outlast its own test. */
    static boolean patchesForGood(Statement statement) {
        var syntax = statement.syntax().mocks();
        if (assignmentIn(statement).anyMatch(found -> syntax.isSharedMember(found.target()))
                || statement.chains().stream().anyMatch(syntax::outlastsTheTest)) return true;
        return statement
                .descendants()
                .skip(1)
                .flatMap(Mocks::assignmentIn)
                .anyMatch(found -> syntax.isSharedMember(found.target()) && syntax.isFakeFunction(found.value()));
    }

    /** The names that mocks in these statements stand in for; of a dotted name or a path, the last part. */
    public static Set<String> targets(Collection<Statement> statements) {
        var names = new HashSet<String>();
        statements.stream()
                .flatMap(Statement::descendants)
                .filter(statement -> !statement.isImport())
                .forEach(statement -> {
                    var syntax = statement.syntax().mocks();
                    var calls =
                            statement.chains().stream().filter(syntax::isMock).map(Chain::node);
                    Stream.concat(calls, syntax.otherMocksIn(statement))
                            .flatMap(mock -> namesIn(mock, syntax))
                            .forEach(names::add);
                    assignmentIn(statement)
                            .filter(assignment -> replacesItsTarget(statement, assignment))
                            .flatMap(assignment ->
                                    namesIn(assignment.target(), syntax).reduce((owner, member) -> member).stream())
                            .forEach(names::add);
                });
        return names;
    }

    private static Stream<Assignment> assignmentIn(Statement statement) {
        return Assignment.of(statement.core()).stream();
    }

    /** A callback, like a stubbed value, is the replacement and not what is replaced. */
    private static Stream<String> namesIn(Node mock, MockSyntax syntax) {
        int callback = mock.descendants()
                .filter(node -> node.is(Kind.LAMBDA))
                .mapToInt(Node::start)
                .findFirst()
                .orElse(mock.end());
        return mock.tokens().stream()
                .takeWhile(token -> token.start() < callback && !syntax.startsStubbedValue(token.text()))
                .filter(token -> token.isWord() || token.kind() == Token.Kind.STRING)
                .map(token -> token.isWord() ? token.text() : syntax.nameIn(token.value()));
    }

    /** Declaring a function, or exporting one from a helper, replaces nothing. */
    private static boolean replacesItsTarget(Statement statement, Assignment assignment) {
        var syntax = statement.syntax().mocks();
        boolean rebindsName =
                statement.is(Kind.ASSIGNMENT) && assignment.target().is(Kind.NAME);
        return syntax.isSharedMember(assignment.target())
                || Chain.of(assignment.value()).filter(syntax::isMock).isPresent()
                || (rebindsName && syntax.isFakeFunction(assignment.value()));
    }
}
