package dev.codeloop.evals.expect;

import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.List;
import java.util.stream.Stream;

/** @param wanted true if each glob must match a changed file, false if none may */
public record FilesTouched(List<String> globs, boolean wanted) implements Expectation {
    @Override
    public Grade grade(AttemptEvidence attempt) {
        var changes = attempt.changes();
        if (changes == null) return AttemptEvidence.NO_WORKSPACE;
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

    /**
     * The changed paths that match. A new file that git ignores counts only if a glob names it exactly, since running
     * the tests can leave such files anywhere.
     */
    public static List<String> matching(List<String> globs, List<Change> changes, List<Change> ignored) {
        var relevant =
                ignored.stream().filter(change -> change.kind() != ChangeKind.ADDED || globs.contains(change.path()));
        return matching(globs, Stream.concat(changes.stream(), relevant).toList());
    }

    /** The changed paths that match. A folder's name matches everything in it. */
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
