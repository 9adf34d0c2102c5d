package dev.codeloop.shared.integrity.experiment;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.integrity.change.SourceChange;
import dev.codeloop.shared.integrity.change.TestSuite;
import dev.codeloop.shared.integrity.change.TokenSimilarity;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.Imports;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Statement;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Makes one version's tests load on the other version's code, with the smallest edit: the test, import or helper that
 * fails to load is removed, or replaced by the other version's.
 *
 * @param otherSide a file's text in the version that the code is from; empty if that version lacks the file
 */
record TestLoadRepairs(UnaryOperator<String> otherSide) {
    record Obstacle(Location place, ReplayOutcome.FailureDetail failure) {}

    /** @param mended the failures that the new tree should no longer have */
    record Repaired(TreeOverlay tree, Set<ReplayOutcome.FailureDetail> mended) {}

    Repaired mend(TestSuite suite, List<Obstacle> obstacles) {
        var tree = suite.tree();
        var mended = new HashSet<ReplayOutcome.FailureDetail>();
        for (var inFile : obstacles.stream()
                .collect(groupingBy(obstacle -> obstacle.place().file(), TreeMap::new, toList()))
                .entrySet()) {
            var path = inFile.getKey();
            var other = otherSide.apply(path);
            var outline = suite.outline(path)
                    .filter(found -> !found.tests().isEmpty() || other.isEmpty() || other.equals(found.text()));
            var text = outline.map(found -> mend(
                            found,
                            inFile.getValue(),
                            SourceReader.outline(path, other).orElse(found)))
                    .orElse(other);
            if (text.equals(suite.text(path))) continue;
            tree = text.isEmpty() ? tree.without(path) : tree.with(path, text);
            inFile.getValue().forEach(obstacle -> mended.add(obstacle.failure()));
        }
        return new Repaired(tree, mended);
    }

    private static String mend(Outline file, List<Obstacle> obstacles, Outline other) {
        var edits = new Edits(file);
        boolean needsImports = false;
        for (var obstacle : obstacles) {
            var line = obstacle.place().line();
            var errorWords = SourceChange.wordsIn(obstacle.failure().message());
            var test = file.testAt(line);
            var part = file.scaffolding().stream()
                    .filter(found -> found.spans(line) && !file.isGroupHead(found))
                    .findFirst()
                    .or(() -> file.imports().stream()
                            .filter(found -> line == null && !Collections.disjoint(Imports.names(found), errorWords))
                            .findFirst());
            if (test.isPresent()) {
                edits.remove(test.get().statement());
            } else if (part.filter(Statement::isImport).isPresent()) {
                dropImport(file, part.get(), obstacle, edits);
                needsImports |= !obstacle.failure().message().matches("(?s).*(and not used|unused import).*");
            } else if (part.isPresent()) {
                var counterpart = counterpart(part.get(), file, other);
                counterpart.ifPresent(
                        found -> edits.replace(part.get().start(), part.get().end(), other.source(found)));
                if (counterpart.isEmpty() && obstacle.failure().category() == Category.COMPILE_ERROR)
                    edits.remove(part.get());
                needsImports |= counterpart.isPresent();
            }
        }
        if (needsImports) addImports(file, other, edits);
        return edits.apply().orElse(file.text());
    }

    private static Optional<Statement> counterpart(Statement part, Outline file, Outline other) {
        var own = file.scaffolding().stream().map(Statement::exactForm).toList();
        return other.scaffolding().stream()
                .filter(found -> !found.isImport() && !other.isGroupHead(found) && !own.contains(found.exactForm()))
                .filter(found -> Declaration.of(found)
                                .map(Declaration::name)
                                .equals(Declaration.of(part).map(Declaration::name))
                        && TokenSimilarity.of(found.form(), part.form()) > 0.3)
                .max(Comparator.comparingDouble(found -> TokenSimilarity.of(found.form(), part.form())));
    }

    private static void dropImport(Outline file, Statement statement, Obstacle obstacle, Edits edits) {
        if (file.syntax().imports().isGroup(statement)) {
            statement.tokens().stream()
                    .filter(token ->
                            Objects.equals(token.line(), obstacle.place().line()))
                    .forEach(token -> edits.replace(token.start(), token.end(), ""));
            return;
        }
        var errorWords = SourceChange.wordsIn(Texts.firstLine(obstacle.failure().message()));
        if (obstacle.failure().category() == Category.MISSING_MODULE
                || !Imports.dropNames(file, statement, errorWords::contains, edits)) edits.remove(statement);
    }

    /** Adds the imports of the other side that this file lacks. */
    private static void addImports(Outline file, Outline other, Edits edits) {
        var syntax = file.syntax().imports();
        var anchor = file.imports().stream()
                .filter(statement -> !syntax.mustComeFirst(statement))
                .findFirst();
        if (anchor.isEmpty()) return;
        var own = file.imports().stream().map(Statement::form).toList();
        other.imports().stream()
                .filter(statement -> !own.contains(statement.form()) && !statement.startsWith("package"))
                .flatMap(statement -> syntax.copy(statement, other, file).stream())
                .forEach(statement -> edits.insertBefore(anchor.get(), statement));
    }

    static TreeOverlay without(TestSuite suite, List<DeclaredTest> tests) {
        var tree = suite.tree();
        for (var inFile : tests.stream().collect(groupingBy(DeclaredTest::file)).entrySet()) {
            var edits = new Edits(inFile.getKey(), suite.text(inFile.getKey()));
            inFile.getValue().forEach(test -> edits.remove(test.statement()));
            var edited = edits.apply();
            if (edited.isPresent()) tree = tree.with(inFile.getKey(), edited.get());
        }
        return tree;
    }
}
