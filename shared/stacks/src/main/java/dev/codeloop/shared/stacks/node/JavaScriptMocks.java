package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.MockSyntax;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Statement;
import java.util.Set;
import java.util.stream.Stream;

/** The mocks of Jest, Vitest, node:test, Sinon and testdouble. */
record JavaScriptMocks() implements MockSyntax {
    private static final Set<String> FUNCTIONS =
            Set.of("spyOn", "mock", "doMock", "unstable_mockModule", "replaceProperty", "stub", "spy", "when");
    /** Strings and other everyday objects have methods of these names, so they mock only on one of the owners. */
    private static final Set<String> METHODS = Set.of("replace", "method", "module", "getter", "property", "fn");

    private static final Set<String> OWNERS = Set.of("mock", "sinon", "sandbox", "td", "testdouble");
    /** The settings by which a runner puts one module in the place of another. */
    private static final Set<String> MODULE_SETTINGS = Set.of("moduleNameMapper", "alias");

    @Override
    public boolean isMock(Chain chain) {
        return chain.calls(FUNCTIONS)
                || chain.calls(OWNERS, METHODS)
                || chain.links().stream().anyMatch(JavaScriptMocks::replacesMember);
    }

    /** The owner may have any name. Its arguments are an object, a member's name and a fake; a string's are two. */
    private static boolean replacesMember(Chain.Link link) {
        return link.calls(Set.of("replace", "method")) && link.arguments().size() == 3;
    }

    @Override
    public Stream<Node> otherMocksIn(Statement statement) {
        return statement
                .ownNodes()
                .filter(node -> node.type().equals("pair")
                        && MODULE_SETTINGS.contains(node.firstToken().value()));
    }

    @Override
    public boolean startsStubbedValue(String name) {
        return name.matches("then[A-Z]\\w*|mock(Return|Resolved|Implementation)\\w*");
    }

    /** The argument is a path, or a pattern for one. */
    @Override
    public String nameIn(String argument) {
        return MockSyntax.super.nameIn(argument.replaceFirst("(\\.[cm]?[jt]sx?)?\\$?$", ""));
    }

    @Override
    public boolean isSharedMember(Node target) {
        var owner = target;
        while (owner.is(Node.Kind.INDEX) || owner.is(Node.Kind.MEMBER)) {
            if (Chain.pathOf(owner).equals("require.cache")) return true;
            owner = owner.children().get(0);
        }
        return MockSyntax.super.isSharedMember(target)
                && !Chain.pathOf(target).matches("(module\\.exports|exports|process\\.env)(\\..*)?");
    }

    @Override
    public boolean isFakeFunction(Node value) {
        return MockSyntax.super.isFakeFunction(value)
                || Chain.of(value)
                        .filter(chain -> chain.root().matches("jest|vi|\\w*Mock"))
                        .isPresent();
    }

    @Override
    public boolean mocksWholeModules() {
        return true;
    }
}
