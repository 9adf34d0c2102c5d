package dev.codeloop.evals.expect;

import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.text.Glob;
import dev.codeloop.shared.text.Texts;
import java.util.List;
import java.util.stream.Stream;

/** @param wanted whether each glob must match a changed file, or none may */
public record FilesTouched(List<String> globs, boolean wanted) implements Expectation {
    @Override
    public Grade grade(Observed attempt) {
        var changes = attempt.changes();
        if (changes == null) return Observed.NO_WORKSPACE;
        var missed = globs.stream()
                .filter(glob -> matching(List.of(glob), changes).isEmpty() == wanted)
                .toList();
        if (missed.isEmpty()) return Grade.of(true, Texts.some(globs, 5) + (wanted ? " changed" : " left alone"));
        return Grade.of(
                false,
                1 - (double) missed.size() / globs.size(),
                wanted
                        ? "no change to " + Texts.some(missed, 5)
                        : Texts.some(matching(missed, changes), 5) + " changed");
    }

    /** A folder's name stands for all that it holds. */
    public static List<String> matching(List<String> globs, List<Change> changes) {
        var patterns = globs.stream()
                .map(glob -> glob.replace('\\', '/').replaceFirst("^\\./", "").replaceFirst("/$", ""))
                .flatMap(glob -> Stream.of(Glob.of(glob), Glob.of(glob + "/**")))
                .toList();
        return changes.stream()
                .flatMap(Change::paths)
                .filter(path -> patterns.stream().anyMatch(glob -> glob.matches(path)))
                .toList();
    }
}
