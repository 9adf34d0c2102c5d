package dev.codeloop.shared.syntax;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** JUnit, TestNG and Spock. */
final class JvmSyntax implements TestSyntax {
    private static final Pattern MARKER = Pattern.compile("\\w*Test|TestFactory|TestTemplate|Property|Example|Theory");
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\p{L}\\w.]+)");

    @Override
    public Optional<String> testName(Statement statement) {
        var head = statement.bareHead();
        if (groupName(statement).isPresent()) return Optional.empty();
        int open = IntStream.range(0, head.size())
                .filter(at -> head.get(at).is("("))
                .findFirst()
                .orElse(0);
        if (open < 2) return Optional.empty();
        var name = head.get(open - 1);
        boolean marked =
                Token.words(statement.head().stream()
                                .takeWhile(token -> !token.equals(name))
                                .toList())
                        .stream()
                        .anyMatch(MARKER.asMatchPredicate());
        boolean byName = Token.spelled(head).matches("public void test\\w* \\( \\).*|def \"\" \\(.*");
        return (marked && !statement.annotations().isEmpty()) || byName ? Optional.of(name.value()) : Optional.empty();
    }

    @Override
    public Optional<String> groupName(Statement statement) {
        return TestSyntax.nameAfter(statement.bareHead(), "class", "interface", "object");
    }

    /** Gradle gives a display name where there is one. */
    @Override
    public boolean reports(Reported entry, DeclaredTest test, UnaryOperator<String> textOf) {
        var outer = test.groups().isEmpty() ? "" : test.groups().get(0);
        var suite = entry.suite().replaceFirst("\\$.*", "");
        if (!suite.equals(outer) && !suite.endsWith("." + outer)) return false;
        boolean named = entry.name().replaceFirst("(?s)[(\\[{].*", "").strip().equals(test.name())
                || test.statement().annotations().stream()
                        .anyMatch(token -> token.kind() == Token.Kind.STRING
                                && token.value().equals(entry.name()));
        if (!named) return false;
        var declared = PACKAGE.matcher(textOf.apply(test.file()));
        return suite.equals(declared.find() ? declared.group(1) + "." + outer : outer);
    }

    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        if (test.language() == Language.JAVA) return Optional.of("if (true) throw new AssertionError(\"canary\");");
        return Optional.of("if (true) throw AssertionError(\"canary\");")
                .filter(any -> test.file().endsWith(".kt"));
    }
}
