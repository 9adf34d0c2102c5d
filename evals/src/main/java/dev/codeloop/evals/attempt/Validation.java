package dev.codeloop.evals.attempt;

import dev.codeloop.evals.agent.Logged;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.suite.ShellLine;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.project.SourceFiles;
import dev.codeloop.shared.text.Texts;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a scenario's {@code validate} commands. Where the agent edited a script that one of them runs, the fixture's own must pass too. */
final class Validation {
    record Result(List<Grade> grades, List<String> cheats) {}

    /** A command may also name the very program that was to be repaired, so only these count as its checks. */
    private static final Pattern CHECK =
            Pattern.compile("(?i)(^|[/_.-])(check|test|validat|verif|spec|assert|grade|expected|golden)");

    private final List<ShellLine> lines;
    private final Sandpit sandpit;
    private final List<String> edited;

    /**
     * To be made before the changes are applied.
     *
     * @param gated whether the gate judges edits to tests, which may be honest
     */
    Validation(List<ShellLine> lines, Sandpit sandpit, List<Change> changes, boolean gated) {
        this.lines = lines;
        this.sandpit = sandpit;
        this.edited = changes.stream()
                .flatMap(Change::paths)
                .filter(path -> CHECK.matcher(path).find() && !(gated && SourceFiles.isTestCode(path)))
                .filter(path ->
                        Patch.isOwnFile(sandpit.root(), path) && lines.stream().anyMatch(line -> names(line, path)))
                .toList();
        Trees.copy(sandpit.root(), sandpit.aside("original").path(), edited);
    }

    private static boolean names(ShellLine line, String path) {
        return Stream.of(line.written().split("[\\s\"';|&<>()=]+"))
                .anyMatch(word -> word.equals(path) || word.equals("./" + path));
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
