package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.Token;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Makes test code load on the other side's code, by the smallest step: the one test, import or helper at fault is
 * dropped, or taken from the side that the code is from.
 *
 * @param otherSide the text that the code's own side has for a file; empty if it has none
 */
record Repairs(UnaryOperator<String> otherSide) {
    record Obstacle(Location place, ReplayOutcome.Trouble trouble) {}

    /** @param mended the troubles that the new tree should no longer have */
    record Repaired(TreeOverlay tree, Set<ReplayOutcome.Trouble> mended) {}

    Repaired mend(Suite suite, List<Obstacle> obstacles) {
        var tree = suite.tree();
        var mended = new HashSet<ReplayOutcome.Trouble>();
        for (var inFile : obstacles.stream()
                .collect(groupingBy(obstacle -> obstacle.place().file(), TreeMap::new, toList()))
                .entrySet()) {
            var path = inFile.getKey();
            var other = otherSide.apply(path);
            var outline = suite.outline(path)
                    .filter(found -> !found.tests().isEmpty() || other.isEmpty() || other.equals(found.text()));
            var text = outline.map(found -> mend(
                            found, inFile.getValue(), Outline.of(path, other).orElse(found)))
                    .orElse(other);
            if (text.equals(suite.text(path))) continue;
            tree = text.isEmpty() ? tree.without(path) : tree.with(path, text);
            inFile.getValue().forEach(obstacle -> mended.add(obstacle.trouble()));
        }
        return new Repaired(tree, mended);
    }

    private static String mend(Outline file, List<Obstacle> obstacles, Outline other) {
        var edits = new Edits(file.text());
        boolean needsImports = false;
        for (var obstacle : obstacles) {
            var line = obstacle.place().line();
            var said = SourceChange.wordsIn(obstacle.trouble().message());
            var test = file.testAt(line);
            var part = file.scaffolding().stream()
                    .filter(found -> found.spans(line) && !file.isGroupHead(found))
                    .findFirst()
                    .or(() -> file.imports().stream()
                            .filter(found -> line == null && !Collections.disjoint(importedNames(found), said))
                            .findFirst());
            if (test.isPresent()) {
                edits.remove(test.get().statement(), file.language());
            } else if (part.filter(Statement::isImport).isPresent()) {
                dropImport(file, part.get(), obstacle, edits);
                needsImports |= !obstacle.trouble().message().matches("(?s).*(and not used|unused import).*");
            } else if (part.isPresent()) {
                var counterpart = counterpart(part.get(), file, other);
                counterpart.ifPresent(
                        found -> edits.replace(part.get().start(), part.get().end(), other.source(found)));
                if (counterpart.isEmpty() && obstacle.trouble().category() == Category.COMPILE_ERROR)
                    edits.remove(part.get(), file.language());
                needsImports |= counterpart.isPresent();
            }
        }
        if (needsImports) addImports(file, other, edits);
        return edits.toString();
    }

    private static Optional<Statement> counterpart(Statement part, Outline file, Outline other) {
        var own = file.scaffolding().stream().map(Statement::exactForm).toList();
        return other.scaffolding().stream()
                .filter(found -> !found.isImport() && !other.isGroupHead(found) && !own.contains(found.exactForm()))
                .filter(found -> Declaration.of(found)
                                .map(Declaration::name)
                                .equals(Declaration.of(part).map(Declaration::name))
                        && Likeness.of(found.form(), part.form()) > 0.3)
                .max(Comparator.comparingDouble(found -> Likeness.of(found.form(), part.form())));
    }

    private static void dropImport(Outline file, Statement statement, Obstacle obstacle, Edits edits) {
        if (file.language() == Language.GO && statement.tokens().get(1).is("(")) {
            statement.tokens().stream()
                    .filter(token ->
                            Objects.equals(token.line(), obstacle.place().line()))
                    .forEach(token -> edits.replace(token.start(), token.end(), ""));
            return;
        }
        var said = SourceChange.wordsIn(Texts.firstLine(obstacle.trouble().message()));
        if (obstacle.trouble().category() == Category.MISSING_MODULE
                || !dropNames(file, statement, said::contains, edits)) edits.remove(statement, file.language());
    }

    /** Takes names out of an import's list, and the whole import if none is left. Returns whether there were any. */
    static boolean dropNames(Outline file, Statement statement, Predicate<String> unwanted, Edits edits) {
        var tokens = statement.tokens();
        var listed = listed(statement);
        var dropped = listed.stream()
                .filter(at -> unwanted.test(tokens.get(at).text()))
                .toList();
        if (!dropped.isEmpty() && dropped.size() == listed.size()) edits.remove(statement, file.language());
        if (dropped.isEmpty() || dropped.size() == listed.size()) return !dropped.isEmpty();
        var kept = listed.stream()
                .filter(at -> !dropped.contains(at))
                .map(at -> file.text()
                        .substring(
                                tokens.get(at).start(),
                                tokens.get(endOfEntry(tokens, at)).end()));
        edits.replace(
                tokens.get(listed.get(0)).start(),
                tokens.get(endOfEntry(tokens, listed.get(listed.size() - 1))).end(),
                kept.collect(joining(", ")));
        return true;
    }

    private static int endOfEntry(List<Token> tokens, int at) {
        return at + 2 < tokens.size()
                        && (tokens.get(at + 1).is("as") || tokens.get(at + 1).is(":"))
                ? at + 2
                : at;
    }

    /** Where each name of an import's list stands. */
    private static List<Integer> listed(Statement statement) {
        var tokens = statement.tokens();
        var opener = statement.startsWith("from") ? "import" : "{";
        int from = IntStream.range(0, tokens.size())
                .filter(at -> tokens.get(at).is(opener))
                .findFirst()
                .orElse(tokens.size());
        return IntStream.range(from + 1, tokens.size())
                .takeWhile(at -> !tokens.get(at).is("}"))
                .filter(at -> tokens.get(at).isWord()
                        && Set.of(opener, ",", "(").contains(tokens.get(at - 1).text()))
                .boxed()
                .toList();
    }

    static Set<String> importedNames(Statement statement) {
        var listed = listed(statement);
        return listed.isEmpty()
                ? Token.words(statement.tokens())
                : listed.stream().map(at -> statement.tokens().get(at).text()).collect(toSet());
    }

    /** Those of the other side that this file lacks, without the names that it imports already and may keep. */
    private static void addImports(Outline file, Outline other, Edits edits) {
        var anchor = file.imports().stream()
                .filter(statement ->
                        !statement.startsWith("package") && !statement.form().contains("__future__"))
                .findFirst();
        var own = file.imports().stream().map(Statement::form).toList();
        var bound = file.imports().stream()
                .flatMap(statement -> importedNames(statement).stream())
                .collect(toSet());
        for (var statement : other.imports()) {
            if (anchor.isEmpty() || own.contains(statement.form()) || statement.startsWith("package")) continue;
            if (file.language() == Language.GO) {
                statement.tokens().stream()
                        .filter(token -> token.kind() == Token.Kind.STRING
                                && own.stream().noneMatch(form -> form.contains(token.text())))
                        .forEach(token -> edits.insertBefore(anchor.get(), "import \"" + token.value() + "\""));
            } else if (file.language() == Language.PYTHON
                    || file.language() == Language.JAVA
                    || !sameModule(statement, file)
                    || Collections.disjoint(importedNames(statement), bound)) {
                edits.insertBefore(anchor.get(), other.source(statement));
            }
        }
    }

    private static boolean sameModule(Statement statement, Outline file) {
        UnaryOperator<List<String>> module =
                form -> form.stream().filter(text -> text.startsWith("\"")).toList();
        return file.imports().stream().anyMatch(own -> module.apply(own.form()).equals(module.apply(statement.form())));
    }

    static TreeOverlay without(Suite suite, List<DeclaredTest> tests) {
        var tree = suite.tree();
        for (var inFile : tests.stream().collect(groupingBy(DeclaredTest::file)).entrySet()) {
            var edits = new Edits(suite.text(inFile.getKey()));
            inFile.getValue().forEach(test -> edits.remove(test.statement(), test.language()));
            tree = tree.with(inFile.getKey(), edits.toString());
        }
        return tree;
    }
}
