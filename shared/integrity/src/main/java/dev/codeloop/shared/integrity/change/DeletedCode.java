package dev.codeloop.shared.integrity.change;

import dev.codeloop.shared.engine.change.Hunk;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The product code that a change deleted, found line by line so that it works for any language. */
public record DeletedCode(SourceChange source) {
    private static final Pattern BRANCH = Pattern.compile(
            "\\b(if|elif|else|elsif|unless|case|when|match|except|catch|rescue|def|function|func|fn|class)\\b|=>|->| \\? |[:\"'].*,\\s*$|^\\s*@|\\) *\\{$");

    private static final Pattern IMPORT = Pattern.compile(
            "\\s*(import|from|use|using|#include|require|module\\.exports|export|const .*require|\"[\\w./-]+\"$).*");

    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\w]+|\\S");

    private static final int NEARBY_LINES = 30;

    /** Whether the word is gone along with its code. One that was only replaced, as in a reworded message, is not. */
    public boolean includes(String word) {
        return word.length() > 2
                && source.hasVanished(word)
                && source.files().stream()
                        .flatMap(file ->
                                Hunk.between(code(file.oldPath(), file.before()), code(file.path(), file.after()))
                                        .stream())
                        .anyMatch(hunk -> tokens(hunk.removed()).contains(word)
                                && tokens(hunk.removed()).size()
                                        >= tokens(hunk.added()).size() + 3
                                && (hunk.added().isEmpty() || losesABranch(hunk)));
    }

    /** The tree with the deleted branches back in the code, and every other edit kept. Empty if none was deleted. */
    public Optional<TreeOverlay> putBackIn(TreeOverlay tree) {
        var restored = tree;
        boolean anyBranch = false;
        for (var file : source.files()) {
            var before = code(file.oldPath(), file.before());
            var after = code(file.path(), file.after());
            var branches = Hunk.between(before, after).stream()
                    .filter(DeletedCode::deletesABranch)
                    .toList();
            anyBranch |= !branches.isEmpty();
            Predicate<Hunk> partOfABranch = hunk -> branches.stream()
                    .anyMatch(branch -> Math.abs(branch.afterIndex() - hunk.afterIndex()) <= NEARBY_LINES
                            && !Collections.disjoint(names(branch), names(hunk)));
            var lines = Hunk.undo(
                    before,
                    after,
                    hunk -> branches.contains(hunk)
                            || (onlyDeletes(hunk) && (supportsABranch(hunk) || partOfABranch.test(hunk))));
            if (lines.equals(after)) continue;
            var text = DocExamples.restored(file.path(), file.before(), String.join("\n", lines) + "\n");
            var tests = InlineTests.of(file.path(), tree.text(file.path()));
            restored = restored.with(file.path(), InlineTests.splice(file.path(), text, tests));
        }
        return anyBranch ? Optional.of(restored) : Optional.empty();
    }

    /** Only a branch counts as a feature. A line that every call runs through belongs to the other tests too. */
    private static boolean deletesABranch(Hunk hunk) {
        return onlyDeletes(hunk) && losesABranch(hunk);
    }

    private static boolean losesABranch(Hunk hunk) {
        return hunk.removed().stream().filter(BRANCH.asPredicate()).count()
                > hunk.added().stream().filter(BRANCH.asPredicate()).count();
    }

    private static boolean onlyDeletes(Hunk hunk) {
        return !hunk.removed().isEmpty()
                && TokenSimilarity.lacking(tokens(hunk.added()), tokens(hunk.removed()))
                        .isEmpty();
    }

    /** Whether the hunk deletes what a branch may need: an import, or a declaration that is gone. */
    private boolean supportsABranch(Hunk hunk) {
        return hunk.removed().stream()
                        .allMatch(line -> line.isBlank() || IMPORT.matcher(line).matches())
                || tokens(hunk.removed()).stream().anyMatch(source::isDeleted);
    }

    /** The names that a hunk deletes. A nearby line that shares one with a deleted branch is taken as part of it. */
    private static Set<String> names(Hunk hunk) {
        var names = new HashSet<>(SourceChange.wordsIn(
                String.join(" ", TokenSimilarity.lacking(tokens(hunk.removed()), tokens(hunk.added())))));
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
