package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the assertions that a test makes, and follows it into its helpers. */
public final class Assertions {
    /** A function that tests share. */
    public record Helper(String file, Statement statement) {}

    private static final int HELPER_DEPTH = 2;

    private final Function<String, Optional<Helper>> helpers;
    private final List<Assertion> found = new ArrayList<>();

    private Assertions(Function<String, Optional<Helper>> helpers) {
        this.helpers = helpers;
    }

    /**
     * In the order in which they run.
     *
     * @param helpers finds a helper by its name
     */
    public static List<Assertion> of(DeclaredTest test, Function<String, Optional<Helper>> helpers) {
        var assertions = new Assertions(helpers);
        assertions.walkFunction(new Helper(test.file(), test.statement()), test.expectsFailure() ? 1 : 0, 0);
        return List.copyOf(assertions.found);
    }

    private void walkFunction(Helper function, int guards, int depth) {
        walk(bodyOf(function.statement), function.file, new Variables(function.statement), guards, depth);
    }

    /** A body may be a single expression, as in {@code it("adds", () => expect(sum).toBe(3))}. */
    private static List<Statement> bodyOf(Statement function) {
        if (!function.children().isEmpty()) return function.children();
        return function.ownNodes()
                .filter(node -> node.is(Kind.FUNCTION) || node.is(Kind.LAMBDA))
                .limit(1)
                .flatMap(node -> node.body().stream())
                .filter(body -> !body.is(Kind.BLOCK))
                .map(body -> Statement.of(body, function.syntax()))
                .toList();
    }

    private void walk(List<Statement> block, String file, Variables variables, int outerGuards, int depth) {
        int guards = outerGuards;
        for (var statement : block) {
            var check = Check.in(statement);
            int before = found.size();
            if (check.isPresent())
                found.add(new Operands(check.get(), variables).assertion(file, guards + Guards.within(check.get())));
            if (depth < HELPER_DEPTH) {
                for (var helper : helpersCalledBy(statement)) walkFunction(helper, guards, depth + 1);
            }
            // The call of a helper that asserts holds the values, whatever the helper is called.
            if (check.isEmpty() && found.size() > before)
                found.add(before, ofHelperCall(statement, file, variables, guards));
            if (check.filter(Check::failsIf).isPresent()) continue;
            boolean guarded =
                    check.map(Guards::expectsItsBlockToFail).orElseGet(() -> Guards.guardsItsBlocks(statement));
            walk(statement.children(), file, variables, guards + (guarded ? 1 : 0), depth);
            if (statement.is(Kind.RETURN)
                    && check.isEmpty()
                    && statement.children().isEmpty()) return;
            if (Guards.guardsTheRest(statement)) guards++;
        }
    }

    private List<Helper> helpersCalledBy(Statement statement) {
        return calls(statement)
                .map(Chain.Link::name)
                .distinct()
                .sorted()
                .flatMap(name -> helpers.apply(name).stream())
                .toList();
    }

    private static Stream<Chain.Link> calls(Statement statement) {
        return statement.chains().stream()
                .flatMap(chain -> chain.links().stream())
                .filter(Chain.Link::called);
    }

    private static Assertion ofHelperCall(Statement call, String file, Variables variables, int guards) {
        var operands = call.chains().stream()
                .filter(chain -> chain.links().stream().anyMatch(Chain.Link::called))
                .limit(1)
                .flatMap(chain -> chain.argumentsFrom(0).stream())
                .map(argument -> variables.valueOf(argument, call.start()).tokens())
                .toList();
        return new Assertion(file, call, call.tokens(), operands, Assertion.Strength.EXACT, guards);
    }
}
