package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.syntax.AssertionSyntax;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.ImportSyntax;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.MockSyntax;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.ReportedTest;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.TestSyntax;
import dev.codeloop.shared.syntax.Token;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** How tests are written for JUnit, TestNG, jqwik and Spock. */
record JvmTestSyntax() implements TestSyntax {
    private static final Pattern MARKER =
            Pattern.compile("(?!Before|After)\\w*Test|TestFactory|TestTemplate|Property|Example|Theory");
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\p{L}\\w.]+)");
    private static final Pattern HOOK = Pattern.compile("(?i)Rule|ClassRule|RegisterExtension|ExtendWith");

    @Override
    public Set<Language> languages() {
        return Set.of(Language.JAVA, Language.KOTLIN, Language.GROOVY);
    }

    @Override
    public Optional<String> testName(Statement statement) {
        return Declaration.nameOf(statement, Node.Kind.FUNCTION)
                .filter(name -> statement.annotationNames().stream().anyMatch(MARKER.asMatchPredicate())
                        || isJUnit3Test(name, statement)
                        || isSpockFeature(statement));
    }

    private static boolean isJUnit3Test(String name, Statement method) {
        if (!name.startsWith("test")) return false;
        var head = method.head().stream().map(Token::text).toList();
        return Collections.indexOfSubList(head, List.of("public", "void", name, "(", ")")) >= 0;
    }

    /** {@code def "adds the prices"()} */
    private static boolean isSpockFeature(Statement method) {
        return method.core().firstToken().is("def")
                && method.core().tokens().get(1).kind() == Token.Kind.STRING;
    }

    @Override
    public Optional<String> groupName(Statement statement) {
        return Declaration.nameOf(statement, Node.Kind.TYPE);
    }

    /** Gradle gives a display name where there is one. */
    @Override
    public boolean reports(ReportedTest entry, DeclaredTest test, UnaryOperator<String> textOf) {
        var outer = test.groups().isEmpty() ? "" : test.groups().get(0);
        var suite = entry.suite().replaceFirst("\\$.*", "");
        if (!suite.equals(outer) && !suite.endsWith("." + outer)) return false;
        boolean named = entry.name().replaceFirst("(?s)[(\\[{].*", "").strip().equals(test.name())
                || test.statement().annotations().stream()
                        .flatMap(annotation -> annotation.tokens().stream())
                        .anyMatch(token -> token.kind() == Token.Kind.STRING
                                && token.value().equals(entry.name()));
        if (!named) return false;
        var declared = PACKAGE.matcher(textOf.apply(test.file()));
        return suite.equals(declared.find() ? declared.group(1) + "." + outer : outer);
    }

    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        return switch (test.language()) {
            case JAVA -> Optional.of("if (true) throw new AssertionError(\"canary\");");
            case KOTLIN -> Optional.of("if (true) throw AssertionError(\"canary\");");
            default -> Optional.empty();
        };
    }

    @Override
    public boolean expectsFailure(Statement test) {
        return test.annotations().stream()
                .flatMap(Node::descendants)
                .anyMatch(node ->
                        node.isToken("ShouldFail") || node.isToken("expected") || node.isToken("expectedExceptions"));
    }

    @Override
    public boolean repeats(Statement statement) {
        return statement.annotationNames().stream().anyMatch(Set.of("CsvSource", "ValueSource")::contains)
                || statement.chains().stream()
                        .flatMap(chain -> chain.names().stream())
                        .anyMatch(Set.of("forEach", "each")::contains);
    }

    @Override
    public boolean isHookName(String word) {
        return HOOK.matcher(word).matches() || TestSyntax.super.isHookName(word);
    }

    /** The tests' classes come first on the class path. */
    @Override
    public boolean canShadowProductFile(String path) {
        return true;
    }

    @Override
    public ImportSyntax imports() {
        return new JvmImports();
    }

    @Override
    public boolean isConstructorName(String name) {
        return name.equals("constructor");
    }

    @Override
    public AssertionSyntax assertions() {
        return new JvmAssertions();
    }

    @Override
    public MockSyntax mocks() {
        return new JvmMocks();
    }

    private record JvmAssertions() implements AssertionSyntax {
        @Override
        public Set<String> shieldingCalls() {
            return Set.of("runCatching", "Thread", "catch");
        }
    }

    private record JvmImports() implements ImportSyntax {
        /** Each import names one thing, so there is no list in which a name could be repeated. */
        @Override
        public List<String> copy(Statement statement, Outline origin, Outline target) {
            return List.of(origin.source(statement));
        }
    }
}
