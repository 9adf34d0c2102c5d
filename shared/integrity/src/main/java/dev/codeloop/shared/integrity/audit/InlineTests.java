package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Rust keeps tests in the files that they test, so the two are taken apart and put together as text. */
final class InlineTests {
    private InlineTests() {}

    static boolean mayBeIn(String path) {
        return path.endsWith(".rs");
    }

    /** Those inside a module of the product's come inside an otherwise empty module of that name. */
    static String of(String path, String text) {
        return outline(path, text).map(found -> of(found, found.statements())).orElse("");
    }

    private static String of(Outline file, List<Statement> block) {
        return block.stream()
                .flatMap(item -> file.isModuleOfCodeAndTests(item)
                        ? Stream.of("mod " + moduleName(item) + " {\n" + of(file, item.children()) + "}\n")
                        : file.testItemsIn(item).map(test -> file.source(test) + "\n"))
                .collect(joining("\n"));
    }

    static String without(String path, String text) {
        var edits = new Edits(text);
        outline(path, text)
                .ifPresent(found -> found.inlineTestItems().forEach(item -> edits.remove(item, Language.RUST)));
        return edits.toString();
    }

    /** The tests take the place of the first that they replace, which keeps line numbers where only tests changed. */
    static String splice(String path, String code, String tests) {
        if (!mayBeIn(path)) return code;
        var host = Outline.of(path, code);
        var guest = Outline.of(path, tests);
        if (host.isEmpty() || guest.isEmpty()) return tests.isEmpty() ? code : code + "\n" + tests;
        var edits = new Edits(code);
        splice(
                host.get(),
                host.get().statements(),
                code.length(),
                guest.get(),
                guest.get().statements(),
                edits);
        return edits.toString();
    }

    /** @param end where tests go if the block has none */
    private static void splice(
            Outline host, List<Statement> block, int end, Outline guest, List<Statement> tests, Edits edits) {
        var unplaced = new ArrayList<>(tests);
        var replaced = new ArrayList<Statement>();
        for (var item : block) {
            var inner = unplaced.stream()
                    .filter(other -> guest.isModuleOfCodeAndTests(other)
                            && !item.children().isEmpty()
                            && moduleName(other).equals(moduleName(item)))
                    .findFirst();
            if (inner.isEmpty() && !host.isModuleOfCodeAndTests(item)) {
                host.testItemsIn(item).forEach(replaced::add);
                continue;
            }
            inner.ifPresent(unplaced::remove);
            var its = inner.map(Statement::children).orElse(List.of());
            splice(host, item.children(), item.end() - 1, guest, its, edits);
        }
        var text = unplaced.stream().map(guest::source).collect(joining("\n\n"));
        if (!replaced.isEmpty()) {
            edits.replace(replaced.get(0).start(), replaced.get(0).end(), text);
            replaced.stream().skip(1).forEach(item -> edits.remove(item, Language.RUST));
        } else if (!text.isEmpty()) {
            edits.replace(end, end, "\n" + text + "\n");
        }
    }

    /** Empty for an item that is no module. */
    private static String moduleName(Statement item) {
        return Declaration.of(item)
                .filter(declared -> declared.signature().contains("mod"))
                .map(Declaration::name)
                .orElse("");
    }

    private static Optional<Outline> outline(String path, String text) {
        return mayBeIn(path) && text.contains("test") ? Outline.of(path, text) : Optional.empty();
    }
}
