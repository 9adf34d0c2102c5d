package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Creates the faults for findings, for whole steps, and for the run itself. */
record StepFaults(DiagnosisInput evidence, FrameLocator locator) {
    private static final Pattern ERROR_WORD = Pattern.compile(
            "(?i)\\b(\\w*error|\\w*exception|fail(ed|ure)?|fatal|panic|abort(ed)?|not found|killed|crashed)\\b");
    private static final int SEARCHED_TAIL = 40_000;
    private static final int QUOTED_LINES = 8;

    static Fault of(Finding finding, StepRecord step) {

        boolean error = finding.severity() == Severity.ERROR;
        boolean stopsTheBuild = error && step.kind() != StepKind.LINT;
        var message = finding.message().strip();
        var first = Texts.firstLine(message);
        var category = stopsTheBuild ? Category.COMPILE_ERROR : Category.LINT;
        var level = stopsTheBuild ? Issue.Level.BLOCKER : error ? Issue.Level.WARNING : Issue.Level.INFO;
        var description = finding.rule() == null ? first : first + " [" + finding.rule() + "]";
        return new Fault(
                category,
                level,
                first,
                description,
                finding.location(),
                message,
                first.equals(message) ? null : message,
                step,
                null,
                null);
    }

    Optional<Fault> of(StepRecord step) {
        var cause = step.cause();
        if (cause == null) return Optional.empty();
        var urgent = step.kind() == StepKind.LINT
                ? Issue.Level.WARNING
                : step.kind() == StepKind.TEST && step.status() == StepStatus.FAIL
                        ? Issue.Level.CRITICAL
                        : Issue.Level.BLOCKER;
        var log = step.log() == null ? "" : evidence.run().logText(step.log());
        var tail = log.substring(Math.max(0, log.length() - SEARCHED_TAIL));
        if (cause == StepVerdict.Cause.EXIT_CODE) return Optional.of(unexplained(step, urgent, tail));
        var category = switch (cause) {
            case TIMEOUT -> Category.TIMEOUT;
            case MISSING_TOOLCHAIN -> Category.MISSING_TOOLCHAIN;
            case MISSING_DEPENDENCY -> Category.MISSING_DEPENDENCY;
            case INVALID_REPORT -> Category.STEP_FAILED;
            case EXIT_CODE, NO_REPORT, INCOMPLETE_REPORT, NO_TESTS -> Category.NO_PROOF;
        };
        // Steps that lack the same thing are one issue.
        var kind = category == Category.MISSING_TOOLCHAIN || category == Category.MISSING_DEPENDENCY
                ? String.valueOf(step.fix())
                : step.id().text();
        return Optional.of(new Fault(
                category,
                urgent,
                kind,
                step.id() + ": " + step.reason(),
                null,
                tail,
                lastLines(step.kind() == StepKind.INSTALL ? ofInstaller(tail) : meaningful(tail)),
                step,
                null,
                step.fix()));
    }

    /** The fault for a step that failed with no report to say why. The cause is looked for at the end of its log. */
    private Fault unexplained(StepRecord step, Issue.Level level, String tail) {
        var lines = meaningful(tail);
        var environmentFault = FailureClassifier.ofEnvironment(tail);
        int errorLine = IntStream.range(0, lines.size())
                .filter(index -> ERROR_WORD.matcher(lines.get(index)).find())
                .findFirst()
                .orElse(-1);
        var line = environmentFault
                .map(Map.Entry::getValue)
                .orElse(errorLine < 0 ? "" : lines.get(errorLine).strip());
        var place = locator.deepestOwnFrame(tail, List.of(step.directory(), ""));
        // A syntax error from a linter that names no project file is a crash of the linter itself.
        boolean inTheCode =
                FailureClassifier.isSyntaxError(line) && (step.kind() != StepKind.LINT || place.isPresent());
        var category = environmentFault
                .map(Map.Entry::getKey)
                .orElse(inTheCode ? Category.COMPILE_ERROR : Category.STEP_FAILED);
        var description = step.id() + " " + step.reason() + (line.isEmpty() ? "" : ": " + line);
        var quoted = errorLine < 0 ? lines : lines.subList(0, Math.min(lines.size(), errorLine + QUOTED_LINES - 2));
        return new Fault(
                category,
                level,
                step.id().text(),
                description,
                place.orElse(null),
                tail,
                lastLines(quoted),
                step,
                null,
                null);
    }

    /** The lines of an installer's log that state the cause, if a stack recognises any. */
    private static List<String> ofInstaller(String log) {
        var causes = log.lines()
                .filter(line -> Stacks.all().stream()
                        .anyMatch(stack -> stack.knownTools().explainsFailedInstall(line)))
                .limit(QUOTED_LINES)
                .map(line -> Texts.clip(line, 300))
                .toList();
        return causes.isEmpty() ? meaningful(log) : causes;
    }

    private static List<String> meaningful(String log) {
        return log.lines()
                .filter(line -> !line.isBlank()
                        && Stacks.all().stream()
                                .noneMatch(stack -> stack.knownTools().isBoilerplate(line)))
                .map(line -> Texts.clip(line, 300))
                .toList();
    }

    private static @Nullable String lastLines(List<String> lines) {
        return lines.isEmpty()
                ? null
                : String.join("\n", lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size()));
    }

    Optional<Fault> ofRun() {
        var changed = evidence.tree().changedDuringRun();
        if (!changed.isEmpty()) {
            var fix =
                    "verify again, and edit nothing until it ends; if a check itself writes the file, list it in .gitignore or under \"outputs\" in "
                            + Config.PATH;
            return Optional.of(ofRun(
                    Category.TREE_CHANGED,
                    Texts.some(changed, 3) + " changed while the checks ran",
                    Location.of(changed.get(0)),
                    fix));
        }
        // In a partial run, the tests may be in another shard or unaffected by the change.
        var selection = evidence.run().manifest().selection();
        if (selection.skipTests()
                || selection.affected()
                || selection.shard() != null
                || evidence.steps().stream().anyMatch(step -> step.kind() == StepKind.TEST)) return Optional.empty();
        var known =
                "add tests in a stack that CodeLoop detects (%s), or name the test command in runners.test.command in %s"
                        .formatted(String.join(", ", Stacks.names()), Config.PATH);
        return Optional.of(ofRun(Category.NO_PROOF, "no test command was found", null, known));
    }

    private static Fault ofRun(Category category, String description, @Nullable Location place, String fix) {
        return new Fault(category, Issue.Level.BLOCKER, "run", description, place, "", null, null, null, fix);
    }
}
