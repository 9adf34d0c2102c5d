package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.syntax.AssertionSyntax;
import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.Token;
import java.util.Set;
import java.util.regex.Pattern;

/** Adds calls on the test's handle, testify, and the output that an example must print. */
record GoAssertions() implements AssertionSyntax {
    private static final Set<String> HANDLES = Set.of("t", "s", "suite", "is", "c", "require");
    private static final Pattern NO_ASSERTION =
            Pattern.compile("(Run|Log|Skip|Helper|Parallel|Cleanup|Setenv|TempDir|Chdir)\\w*");

    @Override
    public boolean isCallOnHandle(String handle, String method) {
        return HANDLES.contains(handle) && !NO_ASSERTION.matcher(method).matches();
    }

    @Override
    public boolean alwaysFails(Chain chain) {
        return AssertionSyntax.super.alwaysFails(chain) || chain.root().equals("panic");
    }

    /** The lines of an example's output comment are kept as strings. */
    @Override
    public boolean assertsByItself(Statement statement) {
        return statement.is(Node.Kind.STRING);
    }

    @Override
    public boolean isTestHandle(Node argument) {
        return argument.isToken("t");
    }

    @Override
    public boolean shields(Statement statement) {
        return statement.startsWith("go");
    }

    @Override
    public boolean shieldsTheRest(Statement statement) {
        return statement.startsWith("defer") && Token.calls(statement.tokens()).contains("recover");
    }
}
