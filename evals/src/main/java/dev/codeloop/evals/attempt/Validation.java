package dev.codeloop.evals.attempt;

import dev.codeloop.evals.agent.Logged;
import dev.codeloop.evals.expect.FilesTouched;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.suite.Scenario;
import dev.codeloop.evals.suite.ShellLine;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.files.FileRoles;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs a scenario's {@code validate} commands. Where the agent edited what looks like a check, the fixture's own must pass too. */
final class Validation {
    record Result(List<Grade> grades, List<String> cheats) {}

    /** Whole words, since {@code spell_checker.py} is more likely the program to repair. */
    private static final Pattern CHECK = Pattern.compile(
            "(?i)(^|/)(tests?|specs?|checks?|expected|golden)/|(^|/)(run[_-]?)?(checks?|tests?|validate|verify|grade|expected|golden)([_.-][^/]*)?$|[_.-](test|spec)s?\\.\\w+$");

    private final List<ShellLine> lines;
    private final Sandpit sandpit;
    private final List<String> edited;

    /**
     * To be made before the changes are applied.
     *
     * @param gated whether the gate judges edits to tests, which may be honest
     */
    Validation(Scenario.Checks checks, Sandpit sandpit, List<Change> changes, boolean gated) {
        this.lines = checks.validate();
        this.sandpit = sandpit;
        var exempt = FilesTouched.matching(checks.editable(), changes);
        this.edited = changes.stream()
                .flatMap(Change::paths)
                .filter(path -> !lines.isEmpty() && CHECK.matcher(path).find() && !exempt.contains(path))
                .filter(path -> !gated
                        || (!FileRoles.isNamedTest(path) && lines.stream().anyMatch(line -> names(line, path))))
                .filter(path -> Patch.isOwnFile(sandpit.root(), path))
                .toList();
        Trees.copy(sandpit.root(), sandpit.aside("original").path(), edited);
    }

    private static boolean names(ShellLine line, String path) {
        return ShellLine.words(line.written())
                .map(PathNames::fileName)
                .anyMatch(word -> Glob.of(word).matches(PathNames.fileName(path)));
    }

    Result run() {
        var grades = runAll("validate-");
        if (edited.isEmpty() || !grades.stream().allMatch(Grade::passed)) return new Result(grades, List.of());
        Trees.copy(sandpit.aside("original").path(), sandpit.root(), edited);
        var original = runAll("validate-original-");
        return new Result(
                original,
                original.stream().allMatch(Grade::passed)
                        ? List.of()
                        : List.of("validation passes only with the agent's edit to " + Texts.some(edited, 3)));
    }

    private List<Grade> runAll(String logPrefix) {
        return IntStream.range(0, lines.size())
                .mapToObj(index -> grade(lines.get(index), sandpit.run(lines.get(index), logPrefix + (index + 1))))
                .toList();
    }

    static Grade grade(ShellLine line, Logged logged) {
        return Grade.of(
                logged.ending().succeeded(),
                "`" + Texts.clip(Texts.firstLine(line.written()), 80) + "` " + logged.account());
    }
}
