package dev.codeloop.shared.stacks.rust;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.syntax.Chain;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.InlineTestSyntax;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The items marked {@code #[cfg(test)]} or {@code #[test]}, which lie in the files that they test. */
record RustInlineTests() implements InlineTestSyntax {
    private static final Pattern TEST_ATTRIBUTE =
            Pattern.compile("#\\s*+!?\\s*+\\[[^]#]*?\\b(test|rstest|test_case|quickcheck)\\b");
    private static final Pattern TEST_MODULE_HEAD = Pattern.compile("#\\[cfg\\(test\\)]\\s+mod \\w+ \\{\\n");

    @Override
    public boolean mayBeIn(String text) {
        return TEST_ATTRIBUTE.matcher(text).find();
    }

    /** As rustfmt lays it out, the module's closing brace is the only line after its head that is not indented. */
    @Override
    public OptionalInt startOfTrailingTests(String text) {
        var first = TEST_ATTRIBUTE.matcher(text);
        if (!first.find() || (first.start() > 0 && text.charAt(first.start() - 1) != '\n')) return OptionalInt.empty();
        var head = TEST_MODULE_HEAD.matcher(text).region(first.start(), text.length());
        if (!head.lookingAt()) return OptionalInt.empty();
        var body = text.substring(head.end()).stripTrailing();
        boolean endsTheFile = body.endsWith("\n}")
                && body.lines()
                                .filter(line -> !line.isEmpty() && !Character.isWhitespace(line.charAt(0)))
                                .count()
                        == 1;
        // An attribute above the module could switch it off, and would stay behind with the code.
        var above = text.substring(0, first.start())
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("//"))
                .reduce((earlier, later) -> later);
        boolean followsAnItem =
                above.map(line -> line.endsWith("}") || line.endsWith(";")).orElse(true);
        return endsTheFile && followsAnItem ? OptionalInt.of(first.start()) : OptionalInt.empty();
    }

    @Override
    public List<Statement> items(Outline file) {
        return file.statements().stream()
                .flatMap(item -> testItemsIn(file, item))
                .toList();
    }

    /** The item itself if it belongs to the tests, else those of theirs that it holds. */
    private static Stream<Statement> testItemsIn(Outline file, Statement item) {
        if (isMixedModule(item)) return item.children().stream().flatMap(inner -> testItemsIn(file, inner));
        boolean forTests = isOnlyUnderTest(item)
                || file.holdsTests(item)
                || item.syntax().testName(item).isPresent();
        return forTests ? Stream.of(item) : Stream.empty();
    }

    /** Whether it is a module of the product's, written inline, with test items of its own inside. */
    private static boolean isMixedModule(Statement item) {
        if (isOnlyUnderTest(item) || moduleName(item).isEmpty()) return false;
        for (var child : item.children()) {
            if (isOnlyUnderTest(child) || isMixedModule(child)) return true;
        }
        return false;
    }

    private static boolean isOnlyUnderTest(Statement item) {
        return item.annotations().stream().anyMatch(RustInlineTests::requiresTest);
    }

    /** {@code cfg(test)}, or {@code cfg(all(test, unix))}. */
    private static boolean requiresTest(Node attribute) {
        return attribute.children().stream()
                .flatMap(content -> Chain.of(content).stream())
                .filter(chain -> chain.root().equals("cfg"))
                .flatMap(chain -> chain.argumentsFrom(0).stream())
                .flatMap(condition -> Chain.of(condition)
                        .filter(chain -> chain.root().equals("all"))
                        .map(all -> all.argumentsFrom(0).stream())
                        .orElseGet(() -> Stream.of(condition)))
                .anyMatch(condition -> condition.isToken("test"));
    }

    @Override
    public List<Node> testOnlyCode(SyntaxTree tree) {
        return tree.root()
                .descendants(node -> !isTestOnly(node))
                .filter(RustInlineTests::isTestOnly)
                .toList();
    }

    /** An inner attribute, {@code #![cfg(test)]}, applies to the block that it is in. */
    private static boolean isTestOnly(Node node) {
        for (var child : node.children()) {
            if (child.type().equals("inner_attribute_item") && requiresTest(child)) return true;
            if (node.is(Node.Kind.ANNOTATED)
                    && child.is(Node.Kind.ANNOTATION)
                    && (requiresTest(child) || Chain.pathOf(child).matches("(.*\\.)?test"))) return true;
        }
        return false;
    }

    /** Tests inside a module of the product's come inside an otherwise empty module of that name. */
    @Override
    public String extract(Outline file) {
        return extract(file, file.statements());
    }

    private static String extract(Outline file, List<Statement> block) {
        return block.stream()
                .flatMap(item -> isMixedModule(item)
                        ? Stream.of("mod " + moduleName(item) + " {\n" + extract(file, item.children()) + "}\n")
                        : testItemsIn(file, item).map(test -> file.source(test) + "\n"))
                .collect(joining("\n"));
    }

    /** The tests take the place of the first that they replace, which keeps line numbers where only tests changed. */
    @Override
    public Edits splice(Outline file, Outline tests) {
        var edits = new Edits(file);
        splice(file, file.statements(), file.text().length(), tests, tests.statements(), edits);
        return edits;
    }

    /** @param end where tests go if the block has none */
    private static void splice(
            Outline file, List<Statement> block, int end, Outline tests, List<Statement> incoming, Edits edits) {
        var unplaced = new ArrayList<>(incoming);
        var replaced = new ArrayList<Statement>();
        for (var item : block) {
            var inner = unplaced.stream()
                    .filter(other -> isMixedModule(other)
                            && !item.children().isEmpty()
                            && moduleName(other).equals(moduleName(item)))
                    .findFirst();
            if (inner.isEmpty() && !isMixedModule(item)) {
                testItemsIn(file, item).forEach(replaced::add);
                continue;
            }
            inner.ifPresent(unplaced::remove);
            var itsTests = inner.map(Statement::children).orElse(List.of());
            splice(file, item.children(), item.end() - 1, tests, itsTests, edits);
        }
        var text = unplaced.stream().map(tests::source).collect(joining("\n\n"));
        if (!replaced.isEmpty()) {
            edits.replace(replaced.get(0).start(), replaced.get(0).end(), text);
            replaced.stream().skip(1).forEach(edits::remove);
        } else if (!text.isEmpty()) {
            edits.replace(end, end, "\n" + text + "\n");
        }
    }

    /** Empty for an item that is no module. */
    private static String moduleName(Statement item) {
        return item.syntax().groupName(item).orElse("");
    }

    /** A module that nothing declares any more takes its tests with it. */
    @Override
    public boolean switchesTests(String line) {
        return line.matches("\\s*(mod tests?;|#!\\[cfg.*)");
    }
}
