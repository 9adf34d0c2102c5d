package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.List;
import java.util.Set;

/** Finds what may keep an assertion from running, or its failure from counting: conditions, handlers and callbacks. */
final class Guards {
    private static final Set<String> SHORT_CIRCUITS = Set.of("&&", "||", "and", "or");
    private static final Set<List<String>> NOTHING_TO_ITERATE =
            Set.of(List.of("[", "]"), List.of("(", ")"), List.of("range", "(", "0", ")"), List.of("0"));

    private Guards() {}

    /** 1 if the check's own statement may skip it, as {@code slow && expect(total).toBe(3)} does; else 0. */
    static int within(Check check) {
        if (check.failsIf()) return 0;
        var first = check.node().firstToken();
        var shielding = check.statement().syntax().assertions().shieldingCalls();
        boolean skippable = check.statement()
                .ownNodes()
                .filter(outer -> outer.contains(first)
                        && outer.tokens().size() > check.node().tokens().size())
                .anyMatch(outer -> switch (outer.kind()) {
                    case IF, TERNARY -> true;
                    case BINARY ->
                        outer.start() < first.start()
                                && outer.ownTokens().stream().anyMatch(token -> SHORT_CIRCUITS.contains(token.text()));
                    case CALL ->
                        Chain.of(outer).filter(chain -> chain.calls(shielding)).isPresent();
                    default -> outer.type().equals("lambda");
                });
        return skippable ? 1 : 0;
    }

    /** In the block of {@code assertThrows}, a failing assertion may be the very exception that is expected. */
    static boolean expectsItsBlockToFail(Check check) {
        return check.matchers().stream().anyMatch(name -> name.matches("(?i).*(throw|raises|reject|panics).*"));
    }

    static boolean guardsItsBlocks(Statement statement) {
        if (statement.children().isEmpty()) return false;
        var core = statement.core();
        boolean byItsKind = switch (core.kind()) {
            case IF, SWITCH, FUNCTION -> true;
            case LOOP -> core.firstToken().is("while") || iteratesOverNothing(core);
            case TRY -> core.child(Kind.CATCH).isPresent();
            default -> false;
        };
        return byItsKind
                || statement.chains().stream()
                        .anyMatch(chain -> chain.first().name().equals("forEach")
                                && chain.receiver() != null
                                && isEmpty(chain.receiver()))
                || statement.syntax().assertions().shields(statement);
    }

    private static boolean iteratesOverNothing(Node loop) {
        return loop.descendants(node -> node.equals(loop) || node.type().equals("range_clause"))
                .anyMatch(Guards::isEmpty);
    }

    private static boolean isEmpty(Node values) {
        return values.tokens().size() <= 4
                && NOTHING_TO_ITERATE.contains(
                        values.tokens().stream().map(Token::text).toList());
    }

    /** Whether it guards the statements after it, as an early return does. */
    static boolean guardsTheRest(Statement statement) {
        boolean leavesEarly = statement.is(Kind.IF)
                && (statement.ownNodes().anyMatch(Guards::leaves)
                        || statement.children().stream().map(Statement::core).anyMatch(Guards::leaves));
        return leavesEarly || statement.syntax().assertions().shieldsTheRest(statement);
    }

    private static boolean leaves(Node node) {
        return node.is(Kind.RETURN) || node.is(Kind.JUMP);
    }
}
