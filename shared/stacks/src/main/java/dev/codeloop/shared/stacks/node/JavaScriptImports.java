package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.syntax.Assignment;
import dev.codeloop.shared.syntax.ImportSyntax;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.Token;
import java.util.Set;

/** ES modules and CommonJS. */
record JavaScriptImports() implements ImportSyntax {
    /** {@code const cart = require("./cart")}, or the same with {@code await import}. */
    @Override
    public boolean isImportByCall(Statement statement) {
        if (!statement.startsWith("const", "let", "var")
                || statement.node().children().size() != 1) return false;
        return Assignment.of(statement.core())
                .map(Assignment::value)
                .filter(JavaScriptImports::loadsModule)
                .isPresent();
    }

    private static boolean loadsModule(Node value) {
        var inner = value;
        while (inner.is(Node.Kind.MEMBER) || inner.type().equals("await_expression"))
            inner = inner.children().get(0);
        return inner.is(Node.Kind.CALL)
                && (inner.children().get(0).isToken("require")
                        || inner.children().get(0).isToken("import"))
                && inner.child(Node.Kind.ARGUMENTS)
                        .filter(arguments -> arguments.children().size() == 1
                                && arguments.children().get(0).is(Node.Kind.STRING))
                        .isPresent();
    }

    /** An import that binds no name is there for what it does when it is loaded. */
    @Override
    public boolean affectsOtherTests(Statement added, Set<String> imported) {
        return Set.of("import", "require").containsAll(Token.words(added.tokens()));
    }
}
