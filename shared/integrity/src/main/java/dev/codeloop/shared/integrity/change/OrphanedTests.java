package dev.codeloop.shared.integrity.change;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.Imports;
import dev.codeloop.shared.syntax.Token;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The base's tests that were removed together with a declaration that they use. They are judged without a replay. */
public final class OrphanedTests {
    /** @param deletedName the function, class or module that the test used */
    public record Orphan(DeclaredTest test, String deletedName) {}

    private final AuditContext context;
    private final Map<DeclaredTest.Key, Orphan> orphans = new LinkedHashMap<>();

    public OrphanedTests(AuditContext context, TestSuite base, TestPairing pairing) {
        this.context = context;
        for (var test : base.tests()) {
            if (pairing.successor(test).isPresent()) continue;
            var localNames = test.statement()
                    .descendants()
                    .skip(1)
                    .flatMap(inner -> Declaration.of(inner).stream())
                    .map(Declaration::name)
                    .collect(toSet());
            Token.words(test.content()).stream()
                    .filter(word ->
                            !localNames.contains(word) && context.source().isDeleted(word))
                    .sorted()
                    .findFirst()
                    .ifPresent(name -> orphans.put(test.key(), new Orphan(test, name)));
        }
    }

    public List<Orphan> all() {
        return List.copyOf(orphans.values());
    }

    public boolean contains(DeclaredTest test) {
        return orphans.containsKey(test.key());
    }

    /** The suite's tree without these tests, and without their imports of deleted names, which would not load. */
    public TreeOverlay removedFrom(TestSuite suite) {
        var tree = suite.tree();
        for (var path :
                orphans.keySet().stream().map(DeclaredTest.Key::file).distinct().toList()) {
            var outline = suite.outline(path).orElse(null);
            if (outline == null) continue;
            var edits = new Edits(outline);
            outline.tests().stream().filter(this::contains).forEach(test -> edits.remove(test.statement()));
            outline.imports()
                    .forEach(statement -> Imports.dropNames(outline, statement, context.source()::isDeleted, edits));
            boolean wholeFileWent = outline.tests().stream().allMatch(this::contains)
                    && !context.changes().tree().files().containsKey(path);
            tree = wholeFileWent
                    ? tree.without(path)
                    : tree.with(path, edits.apply().orElse(outline.text()));
        }
        return tree;
    }
}
