package dev.codeloop.shared.syntax;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.PathNames;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code #[test]}, and the attributes of test libraries. */
final class RustSyntax implements TestSyntax {
    private static final Pattern MARKER = Pattern.compile("\\[ (\\w+ :: )*(test|rstest|test_case|quickcheck) [](]");

    @Override
    public Optional<String> testName(Statement statement) {
        return MARKER.matcher(Token.spelled(statement.annotations())).find()
                ? TestSyntax.nameAfter(statement.bareHead(), "fn")
                : Optional.empty();
    }

    @Override
    public Optional<String> groupName(Statement statement) {
        return TestSyntax.nameAfter(statement.bareHead(), "mod");
    }

    /** A suite is its crate's root file, and a name is the path of modules from there. */
    @Override
    public boolean reports(Reported entry, DeclaredTest test, UnaryOperator<String> textOf) {
        var own = "::"
                + Stream.concat(test.groups().stream(), Stream.of(test.name())).collect(joining("::")) + "::";
        int at = ("::" + entry.name() + "::").indexOf(own);
        if (at < 0) return false;
        var file = "/" + test.file();
        if (at == 0) return file.endsWith("/" + entry.suite());
        var module = PathNames.parent("/" + entry.suite()) + "/"
                + entry.name().substring(0, at - 2).replace("::", "/");
        return file.endsWith(module + ".rs") || file.endsWith(module + "/mod.rs");
    }

    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        return Optional.of("if true { panic!(\"canary\"); }");
    }
}
