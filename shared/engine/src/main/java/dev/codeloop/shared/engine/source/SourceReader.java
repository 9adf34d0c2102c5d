package dev.codeloop.shared.engine.source;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.syntax.InlineTestSyntax;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.LanguageRules;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Parsed;
import dev.codeloop.shared.syntax.Parser;
import dev.codeloop.shared.syntax.SourcePatterns;
import dev.codeloop.shared.syntax.SourceText;
import dev.codeloop.shared.syntax.TestSyntax;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads source files with the rules of all the stacks. Nothing is parsed, or loaded, until a method needs a tree. */
public final class SourceReader {
    private static final List<LanguageRules> RULES = Stacks.all().stream()
            .flatMap(stack -> stack.languageRules().stream())
            .toList();
    private static final List<TestSyntax> SYNTAXES =
            RULES.stream().map(LanguageRules::tests).distinct().toList();

    private SourceReader() {}

    /** One for each ecosystem. */
    public static List<TestSyntax> syntaxes() {
        return SYNTAXES;
    }

    /** Looks at the name only. */
    public static Optional<TestSyntax> syntaxOf(String path) {
        return Language.of(path)
                .flatMap(language -> SYNTAXES.stream()
                        .filter(syntax -> syntax.languages().contains(language))
                        .findFirst());
    }

    /** One kind of pattern, from every ecosystem. */
    public static Stream<String> patterns(Function<SourcePatterns, List<String>> kind) {
        return RULES.stream()
                .flatMap(rules -> kind.apply(rules.patterns()).stream())
                .distinct();
    }

    /** Empty for a language that no stack has a syntax for, and for a file that has a {@link #failure}. */
    public static Optional<Outline> outline(String path, String text) {
        return syntaxOf(path).flatMap(syntax -> Outline.of(path, text, syntax));
    }

    /** Why a file has no outline, although its language has one. */
    public static Optional<Parsed.Failure> failure(String path, String text) {
        return syntaxOf(path).flatMap(syntax -> Parser.parse(path, text)).flatMap(Parsed::failure);
    }

    /** Whether neither side has a {@link #failure}. An outline of one side alone would show all as added or removed. */
    public static boolean bothSidesParse(ChangedFile file) {
        return syntaxOf(file.oldPath()).or(() -> syntaxOf(file.path())).isEmpty()
                || (failure(file.oldPath(), file.before()).isEmpty()
                        && failure(file.path(), file.after()).isEmpty());
    }

    /** Present if the file's language keeps tests inside product files. Looks at the name only. */
    public static Optional<InlineTestSyntax> inlineTests(String path) {
        return syntaxOf(path).flatMap(TestSyntax::inlineTests);
    }

    /** With its inline tests blanked out. */
    public static SourceText withoutTests(SourceText source) {
        return source.without(testOnlyCode(source));
    }

    /** The code of its inline tests alone, without comments. */
    public static String inlineTestCode(SourceText source) {
        return testOnlyCode(source).stream()
                .map(node -> source.code().substring(node.start(), node.end()))
                .collect(joining("\n"));
    }

    private static List<Node> testOnlyCode(SourceText source) {
        var tree = source.tree();
        if (tree == null) return List.of();
        return inlineTests(source.path())
                .map(inline -> inline.testOnlyCode(tree))
                .orElse(List.of());
    }

    /** The module that a file replaces without any test importing it. The file may be in any language, or data. */
    public static Optional<String> moduleReplacedBy(String path) {
        return SYNTAXES.stream()
                .flatMap(syntax -> syntax.moduleReplacedBy(path).stream())
                .findFirst();
    }
}
