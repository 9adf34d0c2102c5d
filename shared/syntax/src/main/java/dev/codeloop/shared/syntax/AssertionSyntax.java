package dev.codeloop.shared.syntax;

import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** How an ecosystem writes assertions. The defaults know the names that most libraries share. */
public interface AssertionSyntax {
    AssertionSyntax COMMON = new AssertionSyntax() {};

    /** The usual names of a call that asserts. */
    Pattern ASSERTING = Pattern.compile("(?i)(debug_|prop_)?assert\\w*|expect(?!ed|ation)\\w*|verify\\w*|should\\w*"
            + "|raises|warns|fail|(not)?(deep)?(strict)?equals?|throws|rejects");

    /** The index of the link that makes the chain an assertion. */
    default OptionalInt assertingLink(Chain chain) {
        var links = chain.links();
        return IntStream.range(0, links.size())
                .filter(at -> links.get(at).called() || at + 1 < links.size())
                .filter(at -> isAssertingName(links.get(at).name()))
                // a.equals(b) only compares.
                .filter(at -> (at == 0 && chain.receiver() == null)
                        || !links.get(at).name().matches("(?i)equals?"))
                .findFirst();
    }

    /** Whether a statement of the form {@code handle.method(...)} asserts, whatever the method is called. */
    default boolean isCallOnHandle(String handle, String method) {
        return false;
    }

    default boolean isAssertingName(String name) {
        return ASSERTING.matcher(name).matches();
    }

    /** Whether the call fails the test whatever its arguments are, as {@code fail("message")} does. */
    default boolean alwaysFails(Chain chain) {
        return chain.links().size() <= 2
                && chain.last().called()
                && chain.last().name().matches("(Error|Fatal|Fail|fail)\\w*");
    }

    /** Whether a statement asserts although it has no call and no {@code assert} keyword. */
    default boolean assertsByItself(Statement statement) {
        return false;
    }

    /** Whether an assertion's first argument is the test's own handle, and not something that it compares. */
    default boolean isTestHandle(Node argument) {
        return false;
    }

    /** The functions whose callback may run too late, or have its failure caught. */
    default Set<String> shieldingCalls() {
        return Set.of();
    }

    /** Whether the assertions inside the statement may run too late, or have their failure caught. */
    default boolean shields(Statement statement) {
        return statement.chains().stream().anyMatch(chain -> chain.calls(shieldingCalls()));
    }

    /** Whether the statement catches the failures of all that follow it in its block. */
    default boolean shieldsTheRest(Statement statement) {
        return false;
    }
}
