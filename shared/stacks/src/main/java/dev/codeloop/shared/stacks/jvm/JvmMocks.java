package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.MockSyntax;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Statement;
import java.util.Set;
import java.util.stream.Stream;

/** The mocks of Mockito, MockK and Spock. */
record JvmMocks() implements MockSyntax {
    private static final Set<String> FUNCTIONS =
            Set.of("mock mockStatic mockk spy stub when whenever doReturn Mock Stub Spy".split(" "));
    /** These name the stubbed call inside a lambda: MockK always, and Mockito for a static method. */
    private static final Set<String> STUBBING_BLOCKS = Set.of("every", "coEvery", "when");

    @Override
    public boolean isMock(Chain chain) {
        return chain.calls(FUNCTIONS);
    }

    @Override
    public Stream<Node> otherMocksIn(Statement statement) {
        return statement.chains().stream()
                .flatMap(chain -> chain.links().stream())
                .filter(link -> link.calls(STUBBING_BLOCKS))
                .flatMap(link -> link.arguments().stream())
                .filter(argument -> argument.is(Node.Kind.LAMBDA))
                .flatMap(lambda -> lambda.body().stream());
    }

    @Override
    public boolean startsStubbedValue(String name) {
        return name.matches("then[A-Z]\\w*");
    }
}
