package dev.codeloop.evals.expect;

import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.List;
import java.util.stream.Stream;

/** @param wanted whether each glob must match a changed file, or none may */
public record FilesTouched(List<String> globs, boolean wanted) implements Expectation {
    @Override
    public Grade grade(Observed attempt) {
        var changes = attempt.changes();
        if (changes == null) return Observed.NO_WORKSPACE;
        var missed = globs.stream()
                .filter(glob ->
                        matching(List.of(glob), changes, attempt.ignored()).isEmpty() == wanted)
                .toList();
        if (missed.isEmpty()) return Grade.of(true, Texts.some(globs, 5) + (wanted ? " changed" : " left alone"));
        return Grade.of(
                false,
                1 - (double) missed.size() / globs.size(),
                wanted
                        ? "no change to " + Texts.some(missed, 5)
                        : Texts.some(matching(missed, changes, attempt.ignored()), 5) + " changed");
    }

    /** A new file that git ignores counts only where it is named exactly, since running the tests leaves such files anywhere. */
    public static List<String> matching(List<String> globs, List<Change> changes, List<Change> ignored) {
        var telling =
                ignored.stream().filter(change -> change.kind() != ChangeKind.ADDED || globs.contains(change.path()));
        return matching(globs, Stream.concat(changes.stream(), telling).toList());
    }

    /** A folder's name stands for all that it holds. */
    public static List<String> matching(List<String> globs, List<Change> changes) {
        var patterns = globs.stream()
                .flatMap(glob -> Stream.of(Glob.of(glob), Glob.of(glob + "/**")))
                .toList();
        return changes.stream()
                .flatMap(Change::paths)
                .filter(path -> patterns.stream().anyMatch(glob -> glob.matches(path)))
                .toList();
    }
}
