package dev.codeloop.shared.stacks.rust;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.syntax.AssertionSyntax;
import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.DocTestSyntax;
import dev.codeloop.shared.syntax.InlineTestSyntax;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.ReportedTest;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.TestSyntax;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** How tests are written with {@code #[test]}, and with the attributes of test libraries. */
record RustTestSyntax() implements TestSyntax {
    private static final Set<String> MARKERS = Set.of("test", "rstest", "test_case", "quickcheck");

    @Override
    public Set<Language> languages() {
        return Set.of(Language.RUST);
    }

    @Override
    public Optional<String> testName(Statement statement) {
        return Declaration.nameOf(statement, Node.Kind.FUNCTION)
                .filter(name -> statement.annotationNames().stream().anyMatch(MARKERS::contains));
    }

    @Override
    public Optional<String> groupName(Statement statement) {
        return statement.core().type().equals("mod_item")
                ? Declaration.nameOf(statement, Node.Kind.TYPE)
                : Optional.empty();
    }

    /** A suite is its crate's root file, and a name is the path of modules from there. */
    @Override
    public boolean reports(ReportedTest entry, DeclaredTest test, UnaryOperator<String> textOf) {
        var own = "::"
                + Stream.concat(test.groups().stream(), Stream.of(test.name())).collect(joining("::")) + "::";
        int at = ("::" + entry.name() + "::").indexOf(own);
        if (at < 0) return false;
        var file = "/" + test.file();
        if (at == 0) return file.endsWith("/" + entry.suite());
        var module = PathNames.parent("/" + entry.suite()) + "/"
                + entry.name().substring(0, at - 2).replace("::", "/");
        return file.endsWith(module + ".rs") || file.endsWith(module + "/mod.rs");
    }

    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        return Optional.of("if true { panic!(\"canary\"); }");
    }

    /** The attribute may lie inside a {@code cfg_attr}. */
    @Override
    public boolean expectsFailure(Statement test) {
        return test.annotations().stream().flatMap(Node::descendants).anyMatch(node -> node.isToken("should_panic"));
    }

    @Override
    public boolean isHookName(String word) {
        return word.equals("ctor") || TestSyntax.super.isHookName(word);
    }

    @Override
    public boolean hasInheritance() {
        return false;
    }

    @Override
    public Optional<DocTestSyntax> docTests() {
        return Optional.of(new RustDocTests());
    }

    /** A target with {@code harness = false}. */
    @Override
    public boolean isOwnMain(Statement statement) {
        return Declaration.nameOf(statement, Node.Kind.FUNCTION).equals(Optional.of("main"));
    }

    @Override
    public boolean isConstructorName(String name) {
        return name.equals("new");
    }

    @Override
    public AssertionSyntax assertions() {
        return new RustAssertions();
    }

    @Override
    public Optional<InlineTestSyntax> inlineTests() {
        return Optional.of(new RustInlineTests());
    }

    private record RustAssertions() implements AssertionSyntax {
        /** {@code expect} unwraps a result. */
        @Override
        public boolean isAssertingName(String name) {
            return !name.startsWith("expect") && AssertionSyntax.super.isAssertingName(name);
        }

        @Override
        public boolean alwaysFails(Chain chain) {
            return Set.of("panic", "unreachable").contains(chain.root()) || AssertionSyntax.super.alwaysFails(chain);
        }

        @Override
        public Set<String> shieldingCalls() {
            return Set.of("catch_unwind", "spawn");
        }
    }
}
