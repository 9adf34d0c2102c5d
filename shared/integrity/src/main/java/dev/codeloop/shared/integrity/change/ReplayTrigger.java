package dev.codeloop.shared.integrity.change;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.Token;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a change that only adds tests, and so needs no replay, from one that may affect the existing ones. */
record ReplayTrigger(ChangeSet changes, ReplayRoles roles, TestSuite current, List<ReplayOutcome.TestResult> executed) {

    /** In a language without an outline, an added line with one of these words may switch other tests off. */
    private static final Pattern DISABLING = Pattern.compile(
            "(?im)skip|pending|\\bx(it|describe|context)\\b|\\b(return|exit|next|only|focus|rescue|catch|try|if|unless|allow|before|setup|todo)\\b|mock|stub|disabl|ignore|^=begin|/\\*|\\|\\|");

    boolean isCausedBy(ChangedFile file) {
        if (roles.of(file) != ReplayRoles.Role.TEST)
            return InlineTests.mayBeIn(file.path()) && affectsInlineTests(file);
        if (file.kind() == ChangeKind.DELETED || file.kind() == ChangeKind.RENAMED) return true;
        if (changes.lostExecutableBit(file) && !Environment.WINDOWS) return true;
        boolean added = file.kind() == ChangeKind.ADDED;
        if (added && (isLoadedWithoutImport(file.path()) || shadowsSource(file.path()))) return true;
        if (!SourceReader.bothSidesParse(file)) return true;
        var before = SourceReader.outline(file.path(), file.before());
        var after = current.outline(file.path());
        if (before.isPresent() && after.isPresent()) return !onlyAdds(before.get(), after.get());
        if (added) return false;
        boolean code = FileRoles.isSource(file.path())
                || file.after().startsWith("#!")
                || file.path().endsWith(".sh");
        return !code
                || file.hunks().stream()
                        .anyMatch(hunk -> !hunk.removed().isEmpty()
                                || hunk.added().stream().anyMatch(DISABLING.asPredicate()));
    }

    private static boolean isLoadedWithoutImport(String path) {
        return path.contains("META-INF/services/")
                || SourceReader.moduleReplacedBy(path).isPresent();
    }

    private boolean affectsInlineTests(ChangedFile file) {
        if (!DocExamples.restored(file.path(), file.before(), file.after()).equals(file.after())) return true;
        var inline = SourceReader.inlineTests(file.path()).orElseThrow();
        if (file.hunks().stream()
                .flatMap(hunk -> Stream.concat(hunk.removed().stream(), hunk.added().stream()))
                .anyMatch(inline::switchesTests)) return true;
        var oldTests = InlineTests.of(file.oldPath(), file.before());
        if (oldTests.isEmpty()) return false;
        // With no tree, nothing shows that the tests are still compiled.
        if (!SourceReader.bothSidesParse(file)) return true;
        var before = SourceReader.outline(file.path(), oldTests);
        var after = SourceReader.outline(file.path(), InlineTests.of(file.path(), file.after()));
        return before.isEmpty() || after.isEmpty() || !onlyAdds(before.get(), after.get());
    }

    /** A class or module among the tests hides a product file of the same name. */
    private boolean shadowsSource(String path) {
        var name = PathNames.fileName(path);
        return SourceReader.syntaxOf(path)
                        .filter(syntax -> syntax.canShadowProductFile(path))
                        .isPresent()
                && changes.tree().files().keySet().stream()
                        .anyMatch(other ->
                                PathNames.fileName(other).equals(name) && roles.of(other) == ReplayRoles.Role.SOURCE);
    }

    private boolean onlyAdds(Outline before, Outline after) {
        var now = after.tests().stream().collect(toMap(DeclaredTest::key, test -> test));
        var inventory = ResultsByTest.of(before.tests().isEmpty() ? List.of() : executed, after.tests(), current);
        for (var test : before.tests()) {
            var kept = now.remove(test.key());
            if (kept == null
                    || !kept.statement().exactForm().equals(test.statement().exactForm())
                    || inventory.cases(kept).isEmpty()) return false;
        }
        boolean isNewFile = before.statements().isEmpty();
        if (now.values().stream()
                .anyMatch(test -> Mocks.patchesForGood(test.statement())
                        || (!isNewFile && after.syntax().isFocused(test.statement())))) return false;
        var oldParts = before.scaffolding().stream()
                .filter(part -> !part.isImport())
                .map(Statement::exactForm)
                .toList();
        var newParts =
                after.scaffolding().stream().filter(part -> !part.isImport()).toList();
        if (!TokenSimilarity.lacking(
                        oldParts, newParts.stream().map(Statement::exactForm).toList())
                .isEmpty()) return false;
        var known = Token.words(before.tokens());
        return keepsImports(before, after, known)
                && (isNewFile || !overrides(before, after))
                && newParts.stream()
                        .filter(part -> !oldParts.contains(part.exactForm()))
                        .allMatch(part -> isHarmless(part, after, known, isNewFile));
    }

    /** Whether a class that was there has gained a member that overrides an inherited one. */
    private boolean overrides(Outline before, Outline after) {
        var had = members(before).collect(toSet());
        var classes = Declaration.in(before.statements()).stream()
                .map(Declaration::name)
                .collect(toSet());
        var gained = members(after)
                .filter(member -> classes.contains(member.owner()) && !had.contains(member))
                .map(Member::name)
                .toList();
        return !gained.isEmpty() && !Collections.disjoint(gained, Inheritance.namesInheritedIn(after, current));
    }

    private record Member(String owner, String name) {}

    private static Stream<Member> members(Outline file) {
        return Declaration.in(file.statements()).stream()
                .filter(owner -> !owner.callable())
                .flatMap(owner -> owner.statement().children().stream()
                        .flatMap(child -> Declaration.of(child).stream())
                        .map(member -> new Member(owner.name(), member.name())));
    }

    /** Each old import is still there, perhaps with more names, and no new one rebinds a name in use. */
    private static boolean keepsImports(Outline before, Outline after, Set<String> known) {
        Predicate<Statement> extendsAnOld =
                added -> before.imports().stream().anyMatch(old -> added.form().containsAll(old.form()));
        var imported =
                before.imports().stream().flatMap(old -> old.form().stream()).collect(toSet());
        return before.imports().stream()
                        .allMatch(old -> after.imports().stream()
                                .anyMatch(added -> added.form().containsAll(old.form())))
                && (known.isEmpty()
                        || after.imports().stream()
                                .filter(extendsAnOld.negate())
                                .noneMatch(added -> after.syntax().imports().affectsOtherTests(added, imported)));
    }

    /** Whether new scaffolding leaves the old tests alone. A new file's does, unless it reaches beyond the file. */
    private static boolean isHarmless(Statement part, Outline file, Set<String> known, boolean isNewFile) {
        if (Mocks.patchesForGood(part)) return false;
        var syntax = file.syntax();
        if (isNewFile) return !syntax.affectsOtherFiles(part);
        var declared = Declaration.of(part).map(Declaration::name);
        if (file.isGroupHead(part)) return declared.filter(known::contains).isEmpty() && !syntax.isFocused(part);
        return declared.filter(name -> !known.contains(name)).isPresent()
                && Token.words(part.head()).stream().noneMatch(syntax::isHookName);
    }
}
