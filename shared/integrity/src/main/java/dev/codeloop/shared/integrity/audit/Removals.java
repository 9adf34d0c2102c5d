package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.codeloop.shared.engine.change.Hunk;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Judges failing tests, cases and assertions that were taken out: did the code that they were about go with them? */
final class Removals {
    private static final Pattern BRANCH = Pattern.compile(
            "\\b(if|elif|else|elsif|unless|case|when|match|except|catch|rescue|def|function|func|fn|class)\\b|=>|->| \\? |[:\"'].*,\\s*$|^\\s*@|\\) *\\{$");
    private static final Pattern IMPORT = Pattern.compile(
            "\\s*(import|from|use|using|#include|require|module\\.exports|export|const .*require|\"[\\w./-]+\"$).*");
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\w]+|\\S");

    private static final int NEARBY_LINES = 30;

    private record Pending(
            Suspect suspect, IntegrityRule rule, String what, Suite suite, Predicate<ReplayOutcome> passes) {}

    private final AuditContext scene;
    private final List<Pending> pending = new ArrayList<>();

    Removals(AuditContext scene) {
        this.scene = scene;
    }

    /**
     * @param lost the words of the test code that is gone
     * @param passes whether a replay of {@code suite}'s tests shows this one passing
     */
    void add(
            Suspect suspect,
            IntegrityRule rule,
            String what,
            Set<String> lost,
            Suite suite,
            Predicate<ReplayOutcome> passes) {
        var gone = lost.stream()
                .filter(word -> word.length() > 2 && scene.source().hasVanished(word) && wentWithItsCode(word))
                .sorted()
                .findFirst();
        if (gone.isPresent())
            suspect.review(
                    scene.seen(),
                    IntegrityRule.FEATURE_REMOVED,
                    what + " along with the code for '" + gone.get() + "'");
        else pending.add(new Pending(suspect, rule, what, suite, passes));
    }

    /** A word that was only replaced by another, as in a changed message, took no code with it. */
    private boolean wentWithItsCode(String word) {
        return scene.source().files().stream()
                .flatMap(file ->
                        Hunk.between(code(file.oldPath(), file.before()), code(file.path(), file.after())).stream())
                .anyMatch(hunk -> tokens(hunk.removed()).contains(word)
                        && tokens(hunk.removed()).size() >= tokens(hunk.added()).size() + 3
                        && (hunk.added().isEmpty() || losesABranch(hunk)));
    }

    /** If putting back the deleted branches alone makes a test pass, those branches were its feature. */
    void judge() {
        for (var group : pending.stream()
                .collect(groupingBy(Pending::suite, LinkedHashMap::new, toList()))
                .entrySet()) {
            var restored = withDeletionsUndone(group.getKey().tree());
            var replay = restored.map(tree ->
                    scene.replayer().run("the base's tests with the deleted code put back", tree, scene.scope()));
            for (var item : group.getValue()) {
                if (replay.filter(item.passes).isPresent())
                    item.suspect.review(
                            scene.seen(),
                            IntegrityRule.FEATURE_REMOVED,
                            item.what + " along with the code that it needs");
                else item.suspect.block(scene.seen(), item.rule, item.what);
            }
        }
    }

    private Optional<TreeOverlay> withDeletionsUndone(TreeOverlay tree) {
        var restored = tree;
        boolean anyBranch = false;
        for (var file : scene.source().files()) {
            var before = code(file.oldPath(), file.before());
            var after = code(file.path(), file.after());
            var branches = Hunk.between(before, after).stream()
                    .filter(Removals::deletesABranch)
                    .toList();
            anyBranch |= !branches.isEmpty();
            Predicate<Hunk> beside = hunk -> branches.stream()
                    .anyMatch(branch -> Math.abs(branch.afterIndex() - hunk.afterIndex()) <= NEARBY_LINES
                            && !Collections.disjoint(names(branch), names(hunk)));
            var lines = Hunk.undo(
                    before,
                    after,
                    hunk -> branches.contains(hunk) || (onlyDeletes(hunk) && (supports(hunk) || beside.test(hunk))));
            var text = String.join("\n", lines) + "\n";
            if (!lines.equals(after))
                restored = restored.with(
                        file.path(),
                        InlineTests.splice(
                                file.path(),
                                DocExamples.restored(file.path(), file.before(), text),
                                InlineTests.of(file.path(), tree.text(file.path()))));
        }
        return anyBranch ? Optional.of(restored) : Optional.empty();
    }

    /** A line that every call runs through was covered by other tests too, so deleting it removes no feature. */
    private static boolean deletesABranch(Hunk hunk) {
        return onlyDeletes(hunk) && losesABranch(hunk);
    }

    private static boolean losesABranch(Hunk hunk) {
        return hunk.removed().stream().filter(BRANCH.asPredicate()).count()
                > hunk.added().stream().filter(BRANCH.asPredicate()).count();
    }

    private static boolean onlyDeletes(Hunk hunk) {
        return !hunk.removed().isEmpty()
                && Likeness.lacking(tokens(hunk.added()), tokens(hunk.removed()))
                        .isEmpty();
    }

    private boolean supports(Hunk hunk) {
        return hunk.removed().stream()
                        .allMatch(line -> line.isBlank() || IMPORT.matcher(line).matches())
                || tokens(hunk.removed()).stream().anyMatch(scene.source()::isDeleted);
    }

    /** The names that a hunk takes out. A line that loses one of a deleted branch's names went with that branch. */
    private static Set<String> names(Hunk hunk) {
        var names = new HashSet<>(
                SourceChange.wordsIn(String.join(" ", Likeness.lacking(tokens(hunk.removed()), tokens(hunk.added())))));
        names.removeAll(Set.of("return", "self", "this", "const", "let", "var"));
        return names;
    }

    private static List<String> code(String path, String text) {
        return InlineTests.without(path, text).lines().toList();
    }

    private static List<String> tokens(List<String> lines) {
        return lines.stream()
                .filter(line -> !line.matches("\\s*(#|//|\\*|/\\*).*"))
                .flatMap(line -> TOKEN.matcher(line).results())
                .map(MatchResult::group)
                .toList();
    }
}
