package dev.codeloop.shared.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** How one language declares tests, and how its runners name them. */
interface TestSyntax {
    /** The test's name, if the statement declares one. */
    Optional<String> testName(Statement statement);

    /** The name of a class, module or block that may hold tests; an empty name if it has none. */
    Optional<String> groupName(Statement statement);

    /** Whether a report's entry is a run of the test, or of one of its cases. */
    boolean reports(Reported entry, DeclaredTest test, UnaryOperator<String> textOf);

    /** A statement that makes the test fail wherever it stands in its body, if there is one for this test. */
    Optional<String> failingStatement(DeclaredTest test);

    /** The word after a keyword such as {@code def}. */
    static Optional<String> nameAfter(List<Token> head, String... keywords) {
        return IntStream.range(1, head.size())
                .takeWhile(at -> !head.get(at - 1).is("=") && !head.get(at - 1).is("{"))
                .filter(at -> List.of(keywords).contains(head.get(at - 1).text())
                        && head.get(at).isWord()
                        && (at < 2 || !head.get(at - 2).is(".")))
                .mapToObj(at -> head.get(at).text())
                .findFirst();
    }
}
