package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The part of a statement that makes it an assertion. */
sealed interface Check {
    Statement statement();

    /** Where the check is made. */
    Node node();

    /** The expressions that it examines. */
    List<Node> arguments();

    /** The names that say what it demands, such as {@code not} and {@code toBe}. */
    default List<String> matchers() {
        return List.of();
    }

    /** Whether it states when the test fails, so that its sense is reversed. */
    default boolean failsIf() {
        return false;
    }

    /** {@code assert total == 3} */
    record Keyword(Statement statement, Node node) implements Check {
        @Override
        public List<Node> arguments() {
            return node.children().stream().limit(1).toList();
        }
    }

    /** {@code if got != 3 { t.Fatal(got) }} */
    record FailingCondition(Statement statement, Node node) implements Check {
        @Override
        public List<Node> arguments() {
            return List.of(node);
        }

        @Override
        public boolean failsIf() {
            return true;
        }
    }

    /** See {@link AssertionSyntax#assertsByItself}. */
    record WholeStatement(Statement statement, Node node) implements Check {
        @Override
        public List<Node> arguments() {
            return List.of(node);
        }
    }

    /** {@code expect(total).toBe(3)}; {@code link} is the index of the link that asserts. */
    record Call(Statement statement, Chain chain, int link) implements Check {
        @Override
        public Node node() {
            return chain.node();
        }

        Chain.Link asserting() {
            return chain.links().get(link);
        }

        @Override
        public List<Node> arguments() {
            // In total.should.equal(3), the value comes before the assertion.
            var subject = node().descendants()
                    .filter(inner -> asserting().name().startsWith("should")
                            && inner.end() <= asserting().token().start())
                    .limit(1);
            // In "with raises(Error): total(-1)", the inputs are in the block.
            var inputs = statement.children().stream()
                    .filter(child -> child.start() >= node().end())
                    .flatMap(child -> child.chains().stream().limit(1))
                    .flatMap(call -> call.argumentsFrom(0).stream());
            return Stream.of(subject, chain.argumentsFrom(link).stream(), inputs)
                    .flatMap(nodes -> nodes)
                    .toList();
        }

        @Override
        public List<String> matchers() {
            return chain.links().stream().skip(link).map(Chain.Link::name).toList();
        }
    }

    static Optional<Check> in(Statement statement) {
        var core = statement.core();
        var syntax = statement.syntax().assertions();
        if (core.is(Kind.FUNCTION) || core.is(Kind.TYPE)) return Optional.empty();
        if (syntax.assertsByItself(statement)) return Optional.of(new WholeStatement(statement, core));
        if (core.is(Kind.IF) && hasFailingBranch(statement))
            return Optional.of(new FailingCondition(
                    statement, core.field("condition").orElse(core.children().get(0))));
        var onHandle = Chain.of(core)
                .filter(chain -> chain.links().size() > 1
                        && !chain.first().called()
                        && chain.links().get(1).called()
                        && syntax.isCallOnHandle(
                                chain.root(), chain.links().get(1).name()));
        if (onHandle.isPresent()) return Optional.of(new Call(statement, onHandle.get(), 0));
        return statement
                .ownNodes()
                .filter(node -> node.is(Kind.ASSERT))
                .<Check>map(node -> new Keyword(statement, node))
                .findFirst()
                .or(() -> statement.chains().stream()
                        .flatMap(chain ->
                                syntax.assertingLink(chain).stream().mapToObj(link -> new Call(statement, chain, link)))
                        .min(Comparator.comparingInt(
                                call -> call.asserting().token().start())));
    }

    private static boolean hasFailingBranch(Statement condition) {
        var branches = condition.children().isEmpty()
                ? condition.core().children().stream().skip(1).map(node -> Statement.of(node, condition.syntax()))
                : condition.children().stream();
        return branches.anyMatch(branch -> branch.startsWith("throw", "raise")
                || Chain.of(branch.core())
                        .filter(condition.syntax().assertions()::alwaysFails)
                        .isPresent());
    }
}
