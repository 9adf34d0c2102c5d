package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.MockSyntax;
import dev.codeloop.shared.syntax.Node;
import java.util.Set;

/** unittest.mock, pytest's monkeypatch, and the libraries that are modelled on them. */
record PythonMocks() implements MockSyntax {
    private static final Set<String> FUNCTIONS = Set.of("setattr", "create_autospec", "spy", "stub", "when");
    private static final Set<String> PATCH_VARIANTS = Set.of("object", "dict", "multiple");

    @Override
    public boolean isMock(Chain chain) {
        return chain.calls(FUNCTIONS)
                || patches(chain)
                || chain.links().stream()
                        .anyMatch(link -> link.called() && link.name().endsWith("Mock"));
    }

    /** An HTTP client has a {@code patch} too, but its argument is a URL, not a dotted name. */
    private static boolean patches(Chain chain) {
        if (chain.root().equals("patch") || chain.calls(Set.of("patch"), PATCH_VARIANTS)) return true;
        boolean ofMockLibrary = chain.names().contains("mock") || chain.names().contains("mocker");
        return chain.links().stream()
                .filter(link -> link.calls(Set.of("patch")))
                .flatMap(link -> link.arguments().stream().limit(1))
                .anyMatch(target -> ofMockLibrary
                        || (target.is(Node.Kind.STRING)
                                && target.firstToken().value().matches("[\\w{}]+(\\.\\w+)+")));
    }

    @Override
    public boolean startsStubbedValue(String name) {
        return name.equals("return_value") || name.equals("side_effect") || name.matches("then[A-Z]\\w*");
    }

    @Override
    public boolean outlastsTheTest(Chain chain) {
        return chain.root().equals("setattr") || (patches(chain) && chain.last().calls(Set.of("start")));
    }

    @Override
    public boolean isSharedMember(Node target) {
        if (target.is(Node.Kind.INDEX))
            return Chain.pathOf(target.children().get(0)).equals("sys.modules");
        return MockSyntax.super.isSharedMember(target) && !Chain.pathOf(target).startsWith("os.environ");
    }

    @Override
    public boolean isFakeFunction(Node value) {
        return MockSyntax.super.isFakeFunction(value) || Chain.pathOf(value).endsWith("Mock");
    }
}
