package dev.codeloop.shared.syntax;

import dev.codeloop.sdk.Location;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A test in its source file.
 *
 * @param groups the names of the classes, modules or blocks around it, outermost first
 * @param ordinal how many tests of the same groups and name come before it in the file
 */
public record DeclaredTest(
        String file, Language language, List<String> groups, String name, int ordinal, Statement statement) {
    /** Names a test whatever edits move it within its file. */
    public record Key(String file, List<String> groups, String name, int ordinal) {}

    public Key key() {
        return new Key(file, groups, name, ordinal);
    }

    public Location place() {
        var bare = statement.bareHead();
        return Location.of(file, bare.isEmpty() ? statement.line() : bare.get(0).line());
    }

    /** Its tokens without its name. */
    public List<Token> content() {
        var naming = statement.bareHead().stream()
                .filter(token -> token.value().equals(name))
                .findFirst();
        return statement.tokens().stream()
                .filter(token -> naming.filter(token::equals).isEmpty())
                .toList();
    }

    /** Whether its declaration turns a failure into a pass. */
    public boolean expectsFailure() {
        return statement.syntax().expectsFailure(statement);
    }

    /** Whether it runs its assertions for several inputs, in a loop or as parameters. */
    public boolean hasSeveralCases() {
        return Token.words(statement.tokens()).contains("for")
                || statement.descendants().anyMatch(statement.syntax()::repeats);
    }

    /** @param textOf gives the other files of the same tree */
    public boolean isReportedAs(ReportedTest entry, UnaryOperator<String> textOf) {
        return statement.syntax().reports(entry, this, textOf);
    }

    public Optional<String> failingStatement() {
        return expectsFailure() || statement.children().isEmpty()
                ? Optional.empty()
                : statement.syntax().failingStatement(this);
    }
}
