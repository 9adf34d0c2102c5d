package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One source file.
 *
 * @param scaffolding all that is no test: imports, helpers, fixtures, and the heads of the groups that hold tests
 */
public record Outline(
        String path,
        String text,
        Language language,
        List<Statement> statements,
        List<DeclaredTest> tests,
        List<Statement> scaffolding) {
    /** Larger files are generated, or data. */
    private static final int SIZE_LIMIT = 2 << 20;

    /** Empty for a language that has no outline. */
    public static Optional<Outline> of(String path, String text) {
        return Language.of(path).filter(any -> text.length() <= SIZE_LIMIT).map(language -> {
            var tokens = Lexer.tokens(text, language);
            var statements = language == Language.PYTHON
                    ? IndentBlocks.statements(tokens)
                    : new BraceBlocks(language).statements(tokens, 0);
            var outline = new Outline(path, text, language, statements, new ArrayList<>(), new ArrayList<>());
            outline.sort(statements, List.of(), new HashMap<>());
            return outline;
        });
    }

    private void sort(List<Statement> block, List<String> groups, Map<DeclaredTest.Key, Integer> namesakes) {
        for (var statement : block) {
            var name = language.syntax().testName(statement);
            if (name.isPresent()) {
                int ordinal = namesakes.merge(new DeclaredTest.Key(path, groups, name.get(), 0), 1, Integer::sum) - 1;
                tests.add(new DeclaredTest(path, language, groups, name.get(), ordinal, statement));
            } else if (holdsTests(statement)) {
                scaffolding.add(new Statement(statement.own(), List.of()));
                var group = language.syntax().groupName(statement).stream().filter(title -> !title.isEmpty());
                sort(statement.children(), Stream.concat(groups.stream(), group).toList(), namesakes);
            } else {
                scaffolding.add(statement);
            }
        }
    }

    private boolean holdsTests(Statement statement) {
        var syntax = language.syntax();
        return !statement.children().isEmpty()
                && syntax.groupName(statement).isPresent()
                && statement.children().stream()
                        .anyMatch(child -> syntax.testName(child).isPresent() || holdsTests(child));
    }

    /** Whether a part of the scaffolding is the head of a group, and so not a whole statement. */
    public boolean isGroupHead(Statement part) {
        return tests.stream().anyMatch(test -> test.statement().start() > part.start())
                && statements.stream()
                        .flatMap(Statement::descendants)
                        .anyMatch(whole -> whole.start() == part.start()
                                && whole.tokens().size() > part.tokens().size());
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

    /** Rust's items that exist only under test, which lie among the code that they test. */
    public List<Statement> inlineTestItems() {
        if (language != Language.RUST) return List.of();
        return statements.stream().flatMap(this::testItemsIn).toList();
    }

    /** The Rust item itself if it is the tests', else those of theirs that it holds. */
    public Stream<Statement> testItemsIn(Statement item) {
        if (isModuleOfCodeAndTests(item)) return item.children().stream().flatMap(this::testItemsIn);
        return isOnlyUnderTest(item)
                        || holdsTests(item)
                        || language.syntax().testName(item).isPresent()
                ? Stream.of(item)
                : Stream.empty();
    }

    /** Whether it is a Rust module of the product's, written inline, with test items of its own inside. */
    public boolean isModuleOfCodeAndTests(Statement item) {
        return !isOnlyUnderTest(item)
                && language.syntax().groupName(item).isPresent()
                && item.children().stream().anyMatch(child -> isOnlyUnderTest(child) || isModuleOfCodeAndTests(child));
    }

    private static boolean isOnlyUnderTest(Statement item) {
        return Token.spelled(item.annotations()).matches(".*\\[ cfg \\( (all \\( )?test\\b.*");
    }
}
