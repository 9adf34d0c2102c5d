package dev.codeloop.shared.syntax;

import java.util.Optional;
import java.util.function.UnaryOperator;

/** pytest and unittest. */
final class PythonSyntax implements TestSyntax {
    @Override
    public Optional<String> testName(Statement statement) {
        boolean fixture = Token.words(statement.annotations()).contains("fixture");
        return TestSyntax.nameAfter(statement.bareHead(), "def").filter(name -> name.startsWith("test") && !fixture);
    }

    @Override
    public Optional<String> groupName(Statement statement) {
        return TestSyntax.nameAfter(statement.bareHead(), "class")
                .or(() -> Optional.of("").filter(any -> statement.startsWith("if", "try", "with", "for")));
    }

    @Override
    public boolean reports(Reported entry, DeclaredTest test, UnaryOperator<String> textOf) {
        var name = entry.name().replaceFirst("(?s)[\\[ ].*", "");
        return entry.isIn(test.file()) && name.replaceFirst(".*[:.]", "").equals(test.name());
    }

    /** A test that relies on the keyword gets the keyword, which {@code -O} switches off. */
    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        return Optional.of(
                Token.words(test.statement().tokens()).contains("assert")
                        ? "assert False, 'canary'"
                        : "raise AssertionError('canary')");
    }
}
