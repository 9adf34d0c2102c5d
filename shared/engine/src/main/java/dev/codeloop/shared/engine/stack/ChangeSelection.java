package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.engine.ecosystem.SelectionOption;
import dev.codeloop.shared.evidence.report.Report;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the options that make a test command run only some tests: those affected by a change, or those that failed last
 * time. A stack turns such options off where it can. If one stays on, the report is marked as incomplete.
 *
 * @param scripts the text of the scripts that the command runs
 * @param turnedOff whether the named tool ran with those options off; called after the command has ended
 */
public record ChangeSelection(List<String> scripts, Predicate<String> turnedOff) {
    public static final ChangeSelection UNTOUCHED = new ChangeSelection(List.of(), tool -> false);

    private static final SelectionOption MIX_OPTIONS = SelectionOption.of("mix", "mix test", "--stale|--failed");
    private static final Pattern BETWEEN_CALLS = Pattern.compile("&&|\\|\\||[;\\n]");
    private static final Pattern CHANGED_FILES =
            Pattern.compile("\\bgit (?:diff|show|log|ls-files)\\b[^)`|]*?\\s(?:--name-only|--modified|-m)\\b");

    /** Wraps the execution so that its report is marked as incomplete if such an option stayed on. */
    public Execution guard(Execution execution) {
        return execution.readBy(output -> {
            var reading = execution.reader().read(output);
            var gap = inForce(execution.command().display())
                    .map(option ->
                            "`%s` picks tests by what changed or failed; give runners.test.command one that runs them all"
                                    .formatted(option));
            if (gap.isEmpty()) return reading;
            if (reading instanceof StepReading.ExitCodeOnly) return StepReading.of(Report.EMPTY.withGap(gap.get()));
            return reading instanceof StepReading.Reported reported
                            && reported.report().gap() == null
                    ? StepReading.of(reported.report().withGap(gap.get()))
                    : reading;
        });
    }

    /** The first such option that stayed on, after its tool's name, as in "mix --stale". */
    Optional<String> inForce(String commandLine) {
        return Stream.concat(Stream.of(commandLine), scripts.stream())
                .flatMap(BETWEEN_CALLS::splitAsStream)
                .flatMap(this::optionsIn)
                .findFirst();
    }

    private Stream<String> optionsIn(String call) {
        var ofTools = Stream.concat(
                        Stacks.collect(stack -> stack.knownTools().selectionOptions()).stream(), Stream.of(MIX_OPTIONS))
                .flatMap(option -> option.call()
                        .matcher(call)
                        .results()
                        .filter(found -> !turnedOff.test(option.tool()))
                        .map(found -> option.tool() + " " + found.group(1)));
        var ofGit = CHANGED_FILES.matcher(call);
        return ofGit.find() && takesFiles(call) ? Stream.of(ofGit.group()) : ofTools;
    }

    /**
     * Whether the call passes files to a test runner or stores them in a variable. A list of changed files may also be
     * meant for a linter, or for a check that the tree is clean.
     */
    private static boolean takesFiles(String call) {
        var runners =
                String.join("|", Stacks.collect(stack -> stack.knownTools().runnersTakingFiles()));
        return Pattern.compile(
                        "^\\s*\\w+=\"?(?:\\$\\(|`)|(?<![\\w.-])(?:" + runners + "|[a-z]+ test)(?=\\s|$)(?! +-[nz]\\b)")
                .matcher(call)
                .find();
    }
}
