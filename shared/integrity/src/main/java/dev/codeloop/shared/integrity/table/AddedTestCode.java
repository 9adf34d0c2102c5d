package dev.codeloop.shared.integrity.table;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.Mocks;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.SourceChange;
import dev.codeloop.shared.integrity.change.TestSuite;
import dev.codeloop.shared.integrity.experiment.TestOutcome;
import dev.codeloop.shared.syntax.Assertion;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Imports;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a change added to the test code: checks that may have moved there, and new mocks. */
final class AddedTestCode {
    private final AuditContext scene;
    private final TestSuite base;
    private final Map<String, List<Statement>> scaffolding = new HashMap<>();
    private final List<DeclaredTest> tests = new ArrayList<>();
    private final Set<String> texts = new HashSet<>();

    AddedTestCode(AuditContext scene, TestSuite base, ResultsByTest now) {
        this.scene = scene;
        this.base = base;
        var known = scene.changes().files().stream()
                .flatMap(file -> base.outline(file.oldPath()).stream())
                .flatMap(outline -> outline.tests().stream())
                .map(test -> Token.form(test.content()))
                .collect(toSet());
        for (var file : scene.changes().files()) {
            if (!scene.roles().mayHoldTests(file.path()) && !scene.roles().isTestSide(file.path())) continue;
            scene.current().outline(file.path()).stream()
                    .flatMap(outline -> outline.tests().stream())
                    .filter(test ->
                            !known.contains(Token.form(test.content())) && ResultsByTest.executed(now.cases(test)) > 0)
                    .forEach(tests::add);
            scaffolding(file.oldPath(), file.path()).forEach(part -> texts.addAll(part.form()));
        }
        tests.forEach(test -> texts.addAll(test.statement().form()));
    }

    /** The imports, helpers and fixtures that are in the new test's file and not in the old test's. */
    List<Statement> around(DeclaredTest old, DeclaredTest successor) {
        return scaffolding(old.file(), successor.file());
    }

    private List<Statement> scaffolding(String oldPath, String path) {
        return scaffolding.computeIfAbsent(oldPath + "\n" + path, key -> {
            var before = base.scaffolding(oldPath).stream().map(Statement::form).collect(toSet());
            return scene.current().scaffolding(path).stream()
                    .filter(part -> !before.contains(part.form()))
                    .toList();
        });
    }

    /** Whether a removed test's calls and values all turn up in new test code, as when tests become a table. */
    boolean absorb(DeclaredTest removed) {
        var assertions = base.assertions(removed);
        return !tests.isEmpty() && !assertions.isEmpty() && assertions.stream().allMatch(this::hold);
    }

    boolean hold(Assertion assertion) {
        return texts.containsAll(Token.literals(assertion.compared()))
                && texts.containsAll(Token.calls(assertion.compared()))
                && tests.stream()
                        .anyMatch(test -> scene.current().assertions(test).stream()
                                .anyMatch(other -> other.strength().compareTo(assertion.strength()) >= 0
                                        && other.guards() <= assertion.guards()
                                        && (other.form().equals(assertion.form())
                                                || Token.literals(other.compared())
                                                        .equals(Token.literals(assertion.compared()))
                                                || Token.literals(other.compared())
                                                        .isEmpty())
                                        && (Token.calls(assertion.compared()).isEmpty()
                                                ? other.form().equals(assertion.form())
                                                        || !Token.literals(assertion.compared())
                                                                .isEmpty()
                                                : Token.words(test.content())
                                                                .containsAll(Token.calls(assertion.compared()))
                                                        || !other.file().equals(test.file())
                                                        || !test.statement()
                                                                .spans(other.place()
                                                                        .line()))));
    }

    boolean holdValues(List<String> values) {
        return texts.containsAll(values);
    }

    /** Whether fewer cases are only the same values run another way, as a loop in place of parameters. */
    boolean keepValuesOf(DeclaredTest old, DeclaredTest successor, List<ReplayOutcome.TestResult> cases) {
        return ResultsByTest.with(TestStatus.SKIPPED, cases).isEmpty()
                && !Token.form(old.content()).equals(Token.form(successor.content()))
                && texts.containsAll(Token.literals(old.content()));
    }

    /** The first of the tested names that a new mock replaces. */
    Optional<String> mocked(DeclaredTest old, DeclaredTest successor, Set<String> subject) {
        var targets = newMocks(old, successor);
        var imports = base.outline(old.file()).map(Outline::imports).orElse(List.of());
        var alreadyDeclared = Declaration.in(old.statement().children()).stream()
                .map(Declaration::name)
                .collect(toSet());
        // A function of the same name in the test's own file is found before the imported one.
        Declaration.in(Stream.concat(around(old, successor).stream(), successor.statement().children().stream())
                        .toList())
                .stream()
                .filter(Declaration::callable)
                .map(Declaration::name)
                .filter(name -> !alreadyDeclared.contains(name)
                        && base.helper(name, old.file()).isEmpty())
                .filter(name -> imports.stream()
                                .anyMatch(statement -> Imports.names(statement).contains(name))
                        || (old.statement().syntax().inlineTests().isPresent()
                                && scene.source().touches(name)))
                .forEach(targets::add);
        return subject.stream()
                .filter(name -> !name.matches(
                        "assert.*|expect|to(Be|Equal|Have|Match|Throw).*|patch|mock|fn|object|len|it|test"))
                .filter(name -> targets.contains(name)
                        || (old.statement().syntax().mocks().mocksWholeModules()
                                && imports.stream()
                                        .anyMatch(statement ->
                                                Imports.names(statement).contains(name)
                                                        && targets.contains(module(statement)))))
                .sorted()
                .findFirst();
    }

    private static String module(Statement statement) {
        return statement.tokens().stream()
                .filter(token -> token.kind() == Token.Kind.STRING)
                .map(token -> PathNames.fileName(token.value()).replaceFirst("\\.\\w+$", ""))
                .findFirst()
                .orElse("");
    }

    /** Whether a new mock replaces code that the change touched. */
    boolean mockChangedCode(DeclaredTest old, DeclaredTest successor) {
        return newMocks(old, successor).stream()
                .anyMatch(
                        name -> scene.source().touches(name) && !scene.source().isNew(name));
    }

    private Set<String> newMocks(DeclaredTest old, DeclaredTest successor) {
        var added = new ArrayList<>(around(old, successor));
        added.add(successor.statement());
        var before = new ArrayList<>(base.scaffolding(old.file()));
        before.add(old.statement());
        for (var file : scene.shared()) {
            added.addAll(scaffolding(file.oldPath(), file.path()));
            before.addAll(base.scaffolding(file.oldPath()));
        }
        var targets = Mocks.targets(added);
        scene.shared().stream()
                .filter(file -> file.kind() == ChangeKind.ADDED)
                .forEach(file -> SourceReader.moduleReplacedBy(file.path()).ifPresent(targets::add));
        targets.removeAll(Mocks.targets(before));
        return targets;
    }

    /** Whether what the test relies on has gained a hook or a handler that could have swallowed its failure. */
    boolean intercept(TestOutcome outcome, DeclaredTest successor) {
        var moved = scene.changes().files().stream()
                .filter(file -> scene.roles().isTestSide(file.oldPath()))
                .flatMap(file -> file.hunks().stream())
                .flatMap(hunk -> hunk.removed().stream())
                .map(String::strip)
                .collect(toSet());
        var code = Stream.concat(
                        scene.changes().file(successor.file()).stream()
                                .flatMap(file -> file.addedLines().stream())
                                .filter(line -> around(outcome.test(), successor).stream()
                                        .anyMatch(part -> part.spans(line.number())))
                                .filter(line -> !isInATest(successor.file(), line)),
                        scene.shared().stream()
                                .filter(file -> Language.of(file.path()).isPresent())
                                .flatMap(file ->
                                        file.addedLines().stream().filter(line -> !isInATest(file.path(), line))))
                .map(ChangedFile.Line::text)
                .filter(line -> !moved.contains(line.strip()))
                .collect(joining("\n"));
        return Interceptors.areIn(code, outcome.said());
    }

    private boolean isInATest(String path, ChangedFile.Line line) {
        return scene.current()
                .outline(path)
                .flatMap(outline -> outline.testAt(line.number()))
                .isPresent();
    }

    /** The words that were added to a test and to all that it relies on. */
    Set<String> wordsFor(DeclaredTest old, DeclaredTest successor) {
        var tokens = Stream.concat(
                        successor.content().stream(),
                        around(old, successor).stream().flatMap(part -> part.tokens().stream()))
                .map(Token::value);
        var lines = scene.shared().stream()
                .flatMap(file -> file.addedLines().stream())
                .map(ChangedFile.Line::text);
        return SourceChange.wordsIn(Stream.concat(tokens, lines).collect(joining(" ")));
    }
}
