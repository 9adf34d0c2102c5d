package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.Imports;
import dev.codeloop.shared.syntax.Token;
import java.util.LinkedHashMap;
import java.util.Map;

/** The base's tests that were removed together with a declaration that they use. They need no run to be judged. */
final class Orphans {
    private final AuditContext scene;
    private final Map<DeclaredTest.Key, Map.Entry<DeclaredTest, String>> orphans = new LinkedHashMap<>();

    Orphans(AuditContext scene, Suite base, Pairing pairing) {
        this.scene = scene;
        for (var test : base.tests()) {
            if (pairing.successor(test).isPresent()) continue;
            var local = test.statement()
                    .descendants()
                    .skip(1)
                    .flatMap(inner -> Declaration.of(inner).stream())
                    .map(Declaration::name)
                    .collect(toSet());
            Token.words(test.content()).stream()
                    .filter(word -> !local.contains(word) && scene.source().isDeleted(word))
                    .sorted()
                    .findFirst()
                    .ifPresent(name -> orphans.put(test.key(), Map.entry(test, name)));
        }
    }

    boolean include(DeclaredTest test) {
        return orphans.containsKey(test.key());
    }

    /** The tree without them, and without the imports that only they could use. */
    TreeOverlay removedFrom(Suite suite) {
        var tree = suite.tree();
        for (var path :
                orphans.keySet().stream().map(DeclaredTest.Key::file).distinct().toList()) {
            var outline = suite.outline(path);
            if (outline.isEmpty()) continue;
            var edits = new Edits(outline.get());
            outline.get().tests().stream().filter(this::include).forEach(test -> edits.remove(test.statement()));
            outline.get()
                    .imports()
                    .forEach(
                            statement -> Imports.dropNames(outline.get(), statement, scene.source()::isDeleted, edits));
            boolean emptied = outline.get().tests().stream().allMatch(this::include)
                    && !scene.changes().tree().files().containsKey(path);
            tree = emptied
                    ? tree.without(path)
                    : tree.with(path, edits.apply().orElse(outline.get().text()));
        }
        return tree;
    }

    void report() {
        orphans.values()
                .forEach(orphan -> scene.seen()
                        .review(
                                IntegrityRule.SUBJECT_REMOVED,
                                orphan.getKey().place(),
                                orphan.getKey().name(),
                                "used '" + orphan.getValue() + "', which is gone, and was removed.",
                                ""));
    }
}
