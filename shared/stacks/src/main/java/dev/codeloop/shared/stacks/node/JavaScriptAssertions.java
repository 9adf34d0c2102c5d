package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.syntax.AssertionSyntax;
import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.Statement;
import java.util.Set;
import java.util.regex.Pattern;

/** Adds the assertions that tape, AVA and node:test make on the test's handle, as in {@code t.is(total, 3)}. */
record JavaScriptAssertions() implements AssertionSyntax {
    private static final Set<String> HANDLES = Set.of("t", "suite", "is");
    private static final Pattern NO_ASSERTION =
            Pattern.compile("(test|skip|todo|plan|end|mock|diagnostic|before|after|teardown)\\w*");

    @Override
    public boolean isCallOnHandle(String handle, String method) {
        return HANDLES.contains(handle) && !NO_ASSERTION.matcher(method).matches();
    }

    @Override
    public boolean alwaysFails(Chain chain) {
        return AssertionSyntax.super.alwaysFails(chain) || chain.path().equals("process.exit");
    }

    @Override
    public Set<String> shieldingCalls() {
        return Set.of("setTimeout", "setImmediate", "spawn", "catch");
    }

    /** A promise that is neither awaited nor returned may settle after the test has passed. */
    @Override
    public boolean shields(Statement statement) {
        return AssertionSyntax.super.shields(statement)
                || (!statement.startsWith("await", "return")
                        && statement.chains().stream().anyMatch(chain -> chain.calls(Set.of("then"))));
    }
}
