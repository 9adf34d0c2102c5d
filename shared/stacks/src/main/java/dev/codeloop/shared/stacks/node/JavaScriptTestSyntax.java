package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.syntax.AssertionSyntax;
import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.ImportSyntax;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.MockSyntax;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.ReportedTest;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.TestSyntax;
import dev.codeloop.shared.syntax.Token;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How tests are written for Jest, Vitest, Mocha, node:test and their like. */
record JavaScriptTestSyntax() implements TestSyntax {
    private static final Pattern TEST = Pattern.compile("[xf]?(it|test|specify)");
    private static final Pattern GROUP = Pattern.compile("[xf]?(describe|suite|context)");
    private static final Set<String> MODIFIERS = Set.of(
            "only skip todo each for concurrent serial sequential failing fails fixme fail skipIf runIf".split(" "));
    /** Mocha's settings, which are chained after the call that has the title. */
    private static final Set<String> SETTINGS = Set.of("timeout", "slow", "retries");

    private static final Pattern PLACEHOLDER = Pattern.compile("%[psdifjoO#$]|\\$\\{[^}]*}|\\$[\\w.#]+");

    @Override
    public Set<Language> languages() {
        return Set.of(Language.JAVASCRIPT);
    }

    @Override
    public Optional<String> testName(Statement statement) {
        return call(statement).filter(JavaScriptTestSyntax::declaresTest).map(JavaScriptTestSyntax::title);
    }

    private static Optional<Chain> call(Statement statement) {
        return statement.is(Node.Kind.CALL) ? Chain.of(statement.core()) : Optional.empty();
    }

    private static boolean declaresTest(Chain chain) {
        if (!TEST.matcher(chain.root()).matches()) return false;
        for (int at = 1; at < chain.links().size() && !chain.links().get(at - 1).called(); at++) {
            if (!MODIFIERS.contains(chain.links().get(at).name())) return false;
        }
        return true;
    }

    /** Any block may declare tests: a loop, or a project's own wrapper around describe. */
    @Override
    public Optional<String> groupName(Statement statement) {
        return Optional.of(call(statement)
                .filter(JavaScriptTestSyntax::declaresGroup)
                .map(JavaScriptTestSyntax::title)
                .orElse(""));
    }

    private static boolean declaresGroup(Chain chain) {
        boolean memberOfTest = chain.root().equals("test") && chain.links().size() > 1;
        return GROUP.matcher(memberOfTest ? chain.links().get(1).name() : chain.root())
                .matches();
    }

    /** The first argument of the last call. What is computed becomes {@code %s}, which stands for any text. */
    private static String title(Chain chain) {
        return chain.links().stream()
                .filter(link -> link.called() && !SETTINGS.contains(link.name()))
                .reduce((earlier, later) -> later)
                .flatMap(link -> link.arguments().stream().findFirst())
                .filter(argument -> argument.firstToken().kind() == Token.Kind.STRING)
                .map(text -> text.firstToken().value() + (text.is(Node.Kind.STRING) ? "" : "%s"))
                .orElse("%s");
    }

    @Override
    public boolean reports(ReportedTest entry, DeclaredTest test, UnaryOperator<String> textOf) {
        if (!entry.isIn(test.file()) || entry.name().equals(entry.suite())) return false;
        if (!PLACEHOLDER.matcher(test.name()).find() && !test.name().contains("\\"))
            return (" > " + entry.name() + " > ").contains(" > " + test.name() + " > ");
        var parts = Stream.of(PLACEHOLDER.split(
                        test.name().replaceAll("\\\\(u\\p{XDigit}{4}|.)", "%s").replace("%%", "%"), -1))
                .toList();
        int from = 0;
        for (var part : parts) {
            from = entry.name().indexOf(part, from);
            if (from < 0) return false;
        }
        return true;
    }

    /** Only for a test whose first statement is in its own callback, and not in a function among its cases or options. */
    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        var first = test.statement().children().get(0).tokens().get(0);
        boolean inCallback = call(test.statement()).stream()
                .flatMap(chain -> chain.links().stream())
                .filter(link -> !link.name().equals("each") && !link.name().equals("for"))
                .flatMap(link -> link.arguments().stream())
                .anyMatch(argument -> !argument.type().equals("object") && argument.contains(first));
        return inCallback ? Optional.of("if (Date.now()) throw new Error('canary');") : Optional.empty();
    }

    @Override
    public boolean expectsFailure(Statement test) {
        return hasModifier(test, Set.of("failing", "fails", "fail"));
    }

    @Override
    public boolean repeats(Statement statement) {
        return statement.chains().stream().anyMatch(chain -> chain.calls(Set.of("each", "forEach")));
    }

    @Override
    public boolean isFocused(Statement testOrGroup) {
        return hasModifier(testOrGroup, Set.of("only", "fit", "ftest", "fdescribe"));
    }

    private static boolean hasModifier(Statement statement, Set<String> names) {
        return call(statement).stream().flatMap(chain -> chain.names().stream()).anyMatch(names::contains);
    }

    /** Names such as {@code __DEV__} are settings of a loader or a runner. */
    @Override
    public boolean isHookName(String word) {
        return word.matches("__\\w+__") || TestSyntax.super.isHookName(word);
    }

    @Override
    public boolean reportsFiles() {
        return true;
    }

    @Override
    public ImportSyntax imports() {
        return new JavaScriptImports();
    }

    @Override
    public Optional<String> moduleReplacedBy(String path) {
        return path.contains("__mocks__/") ? Optional.of(FileRoles.subject(path)) : Optional.empty();
    }

    @Override
    public boolean isConstructorName(String name) {
        return name.equals("constructor");
    }

    @Override
    public AssertionSyntax assertions() {
        return new JavaScriptAssertions();
    }

    @Override
    public MockSyntax mocks() {
        return new JavaScriptMocks();
    }
}
