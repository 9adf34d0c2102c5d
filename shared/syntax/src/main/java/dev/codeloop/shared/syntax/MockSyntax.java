package dev.codeloop.shared.syntax;

import java.util.Set;
import java.util.stream.Stream;

/** How an ecosystem's tests put something else in the place of real code. */
public interface MockSyntax {
    MockSyntax COMMON = new MockSyntax() {};

    /** Whether the call creates a mock, a stub or a spy. */
    default boolean isMock(Chain chain) {
        return false;
    }

    /** The code that names what the statement mocks, where that is not a call that {@link #isMock} knows. */
    default Stream<Node> otherMocksIn(Statement statement) {
        return Stream.empty();
    }

    /** Whether a name in a mock's call starts the part that says what the mock returns. */
    default boolean startsStubbedValue(String name) {
        return false;
    }

    /** The name that a mock's string argument stands for: the last part of a dotted name or a path. */
    default String nameIn(String argument) {
        return argument.replaceFirst("(?s).*[./]", "");
    }

    /** Whether the call replaces something, and nothing undoes that when the test ends. */
    default boolean outlastsTheTest(Chain chain) {
        return false;
    }

    /** Whether assigning to the target replaces a member of another module or object, which other tests may see. */
    default boolean isSharedMember(Node target) {
        return target.is(Node.Kind.MEMBER)
                && Chain.of(target)
                        .filter(chain -> !Set.of("", "self", "this").contains(chain.root()))
                        .filter(chain -> chain.links().stream().skip(1).noneMatch(Chain.Link::called))
                        // A module that is fetched by its name is shared; another call's result is not.
                        .filter(chain -> chain.first().arguments().stream().allMatch(name -> name.is(Node.Kind.STRING))
                                && chain.first().called()
                                        == (chain.first().arguments().size() == 1))
                        .isPresent();
    }

    /** Whether the value is a function or a mock, and so can stand in for code. */
    default boolean isFakeFunction(Node value) {
        return value.withoutParentheses().is(Node.Kind.LAMBDA)
                || Chain.of(value).filter(this::isMock).isPresent();
    }

    /** Whether a mock may name a module, and so replace all that is imported from it. */
    default boolean mocksWholeModules() {
        return false;
    }
}
