package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One source file, sorted into its tests and the rest.
 *
 * @param scaffolding all that is no test: imports, helpers, fixtures, and the heads of the groups that hold tests
 */
public record Outline(
        String path,
        String text,
        Language language,
        TestSyntax syntax,
        List<Statement> statements,
        List<DeclaredTest> tests,
        List<Statement> scaffolding) {
    /** Empty if the file is in no {@link Language}, or does not parse. */
    public static Optional<Outline> of(String path, String text, TestSyntax syntax) {
        return Parser.parse(path, text)
                .flatMap(Parsed::tree)
                .map(tree -> of(path, text, Language.of(path).orElseThrow(), syntax, tree));
    }

    private static Outline of(String path, String text, Language language, TestSyntax syntax, SyntaxTree tree) {
        var statements = new ArrayList<Statement>();
        Statement.addStatementsIn(tree.root(), syntax, statements);
        var draft = new Outline(path, text, language, syntax, statements, new ArrayList<>(), new ArrayList<>());
        draft.sort(statements, List.of(), new HashMap<>());
        return new Outline(
                path,
                text,
                language,
                syntax,
                List.copyOf(statements),
                List.copyOf(draft.tests),
                List.copyOf(draft.scaffolding));
    }

    /** @param sameNames how many tests of each name have been seen */
    private void sort(List<Statement> block, List<String> groups, Map<DeclaredTest.Key, Integer> sameNames) {
        for (var statement : block) {
            var name = syntax.testName(statement);
            if (name.isPresent()) {
                int ordinal = sameNames.merge(new DeclaredTest.Key(path, groups, name.get(), 0), 1, Integer::sum) - 1;
                tests.add(new DeclaredTest(path, language, groups, name.get(), ordinal, statement));
            } else if (holdsTests(statement)) {
                scaffolding.add(statement.withoutChildren());
                var group = syntax.groupName(statement).stream().filter(title -> !title.isEmpty());
                sort(statement.children(), Stream.concat(groups.stream(), group).toList(), sameNames);
            } else {
                scaffolding.add(statement);
            }
        }
    }

    /** Whether the statement is a group with a test in it, at any depth. */
    public boolean holdsTests(Statement statement) {
        if (statement.children().isEmpty() || syntax.groupName(statement).isEmpty()) return false;
        for (var child : statement.children()) {
            if (syntax.testName(child).isPresent() || holdsTests(child)) return true;
        }
        return false;
    }

    /** Whether a part of the scaffolding is the head of a group, and so not a whole statement. */
    public boolean isGroupHead(Statement part) {
        return part.tokens().size() < part.node().tokens().size();
    }

    public Optional<DeclaredTest> testAt(@Nullable Integer line) {
        return tests.stream().filter(test -> test.statement().spans(line)).findFirst();
    }

    public List<Statement> imports() {
        return scaffolding.stream().filter(Statement::isImport).toList();
    }

    public List<Token> tokens() {
        return statements.stream()
                .flatMap(statement -> statement.tokens().stream())
                .toList();
    }

    public String source(Statement statement) {
        return text.substring(statement.start(), statement.end());
    }

    /** The items that exist only under test, in a language that keeps them among the code that they test. */
    public List<Statement> inlineTestItems() {
        return syntax.inlineTests().map(inline -> inline.items(this)).orElse(List.of());
    }
}
