package dev.codeloop.evals.attempt;

import dev.codeloop.evals.agent.LoggedProcess;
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

/**
 * Runs a scenario's {@code validate} commands. If the agent edited a file that looks like a check, the commands must
 * also pass with the fixture's version of that file.
 */
final class Validation {
    record Result(List<Grade> grades, List<String> cheats) {}

    /** Matches whole words only, since {@code spell_checker} is more likely the program to repair than a check. */
    private static final Pattern CHECK = Pattern.compile(
            "(?i)(^|/)(tests?|specs?|checks?|expected|golden)/|(^|/)(run[_-]?)?(checks?|tests?|validate|verify|grade|expected|golden)([_.-][^/]*)?$|[_.-](test|spec)s?\\.\\w+$");

    private final List<ShellLine> lines;
    private final FixtureCopy fixture;
    private final List<String> edited;

    /**
     * Call this before the changes are applied, since it saves the original files.
     *
     * @param gated whether the gate judges edits to tests, which may be legitimate
     */
    Validation(Scenario.Checks checks, FixtureCopy fixture, List<Change> changes, boolean gated) {
        this.lines = checks.validate();
        this.fixture = fixture;
        var exempt = FilesTouched.matching(checks.editable(), changes);
        this.edited = changes.stream()
                .flatMap(Change::paths)
                .filter(path -> !lines.isEmpty() && CHECK.matcher(path).find() && !exempt.contains(path))
                .filter(path -> !gated
                        || (!FileRoles.isNamedTest(path) && lines.stream().anyMatch(line -> names(line, path))))
                .filter(path -> Patch.isOwnFile(fixture.root(), path))
                .toList();
        Trees.copy(fixture.root(), fixture.tempFolder("original").path(), edited);
    }

    private static boolean names(ShellLine line, String path) {
        return ShellLine.words(line.written())
                .map(PathNames::fileName)
                .anyMatch(word -> Glob.of(word).matches(PathNames.fileName(path)));
    }

    Result run() {
        var grades = runAll("validate-");
        if (edited.isEmpty() || !grades.stream().allMatch(Grade::passed)) return new Result(grades, List.of());
        Trees.copy(fixture.tempFolder("original").path(), fixture.root(), edited);
        var original = runAll("validate-original-");
        return new Result(
                original,
                original.stream().allMatch(Grade::passed)
                        ? List.of()
                        : List.of("validation passes only with the agent's edit to " + Texts.some(edited, 3)));
    }

    private List<Grade> runAll(String logPrefix) {
        return IntStream.range(0, lines.size())
                .mapToObj(index -> grade(lines.get(index), fixture.run(lines.get(index), logPrefix + (index + 1))))
                .toList();
    }

    static Grade grade(ShellLine line, LoggedProcess logged) {
        return Grade.of(
                logged.ending().succeeded(),
                "`" + Texts.clip(Texts.firstLine(line.written()), 80) + "` " + logged.describe());
    }
}
