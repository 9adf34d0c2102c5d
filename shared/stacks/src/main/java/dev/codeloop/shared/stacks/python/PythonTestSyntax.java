package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.syntax.AssertionSyntax;
import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.ImportSyntax;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.MockSyntax;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.ReportedTest;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.TestSyntax;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** How pytest and unittest tests are written. */
record PythonTestSyntax() implements TestSyntax {
    private static final Pattern HOOK =
            Pattern.compile("(?i)autouse|pytest_\\w+|pytestmark|(?!__init__)__\\w+__|load_tests");

    @Override
    public Set<Language> languages() {
        return Set.of(Language.PYTHON);
    }

    @Override
    public Optional<String> testName(Statement statement) {
        return Declaration.nameOf(statement, Node.Kind.FUNCTION)
                .filter(name ->
                        name.startsWith("test") && !statement.annotationNames().contains("fixture"));
    }

    @Override
    public Optional<String> groupName(Statement statement) {
        return statement.startsWith("if", "try", "with", "for")
                ? Optional.of("")
                : Declaration.nameOf(statement, Node.Kind.TYPE);
    }

    @Override
    public boolean reports(ReportedTest entry, DeclaredTest test, UnaryOperator<String> textOf) {
        var name = entry.name().replaceFirst("(?s)[\\[ ].*", "");
        return entry.isIn(test.file()) && name.replaceFirst(".*[:.]", "").equals(test.name());
    }

    /** A test that relies on the keyword gets the keyword, which {@code -O} switches off. */
    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        boolean usesKeyword = test.statement().descendants().anyMatch(inner -> inner.is(Node.Kind.ASSERT));
        return Optional.of(usesKeyword ? "assert False, 'canary'" : "raise AssertionError('canary')");
    }

    /** The mark may be on a single case, inside the arguments of {@code parametrize}. */
    @Override
    public boolean expectsFailure(Statement test) {
        return test.annotations().stream()
                .flatMap(Node::descendants)
                .anyMatch(node -> node.isToken("xfail") || node.isToken("expectedFailure"));
    }

    @Override
    public boolean repeats(Statement statement) {
        return statement.annotationNames().contains("parametrize");
    }

    @Override
    public boolean isHookName(String word) {
        return HOOK.matcher(word).matches() || TestSyntax.super.isHookName(word);
    }

    /** All test files are loaded into one interpreter. */
    @Override
    public boolean affectsOtherFiles(Statement statement) {
        return statement.startsWith("exec", "sys", "os")
                && Declaration.of(statement).isEmpty();
    }

    @Override
    public boolean canShadowProductFile(String path) {
        return !PathNames.fileName(path).startsWith("__init__");
    }

    @Override
    public boolean reportsFiles() {
        return true;
    }

    @Override
    public boolean runsOnlyLastOfSameName() {
        return true;
    }

    @Override
    public ImportSyntax imports() {
        return new PythonImports();
    }

    @Override
    public boolean isConstructorName(String name) {
        return name.equals("__init__");
    }

    @Override
    public AssertionSyntax assertions() {
        return new PythonAssertions();
    }

    @Override
    public MockSyntax mocks() {
        return new PythonMocks();
    }

    private record PythonAssertions() implements AssertionSyntax {
        @Override
        public boolean alwaysFails(Chain chain) {
            return AssertionSyntax.super.alwaysFails(chain) || chain.path().equals("sys.exit");
        }

        @Override
        public Set<String> shieldingCalls() {
            return Set.of("suppress", "spawn", "Thread");
        }
    }
}
