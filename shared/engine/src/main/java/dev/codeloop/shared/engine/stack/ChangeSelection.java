package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.engine.ecosystem.SelectionOption;
import dev.codeloop.shared.evidence.report.Report;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the options with which a test command picks its tests by what changed or by what failed last time. A stack
 * turns them off where it reaches the tool. Any that stay in force make the report incomplete.
 *
 * @param scripts the text of the scripts that the command runs
 * @param turnedOff whether the tool of that name ran without those options; asked once the command has ended
 */
public record ChangeSelection(List<String> scripts, Predicate<String> turnedOff) {
    public static final ChangeSelection UNTOUCHED = new ChangeSelection(List.of(), tool -> false);

    private static final SelectionOption OF_NO_STACK = SelectionOption.of("mix", "mix test", "--stale|--failed");
    private static final Pattern BETWEEN_CALLS = Pattern.compile("&&|\\|\\||[;\\n]");
    private static final Pattern CHANGED_FILES =
            Pattern.compile("\\bgit (?:diff|show|log|ls-files)\\b[^)`|]*?\\s(?:--name-only|--modified|-m)\\b");

    /** The same execution, whose report has a gap if an option stayed in force. */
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

    /** The first such option, with its tool, as in "nx affected". */
    Optional<String> inForce(String commandLine) {
        return Stream.concat(Stream.of(commandLine), scripts.stream())
                .flatMap(BETWEEN_CALLS::splitAsStream)
                .flatMap(this::optionsIn)
                .findFirst();
    }

    private Stream<String> optionsIn(String call) {
        var ofTools = Stream.concat(
                        Stacks.collect(stack -> stack.knownTools().selectionOptions()).stream(), Stream.of(OF_NO_STACK))
                .flatMap(option -> option.call()
                        .matcher(call)
                        .results()
                        .filter(found -> !turnedOff.test(option.tool()))
                        .map(found -> option.tool() + " " + found.group(1)));
        var ofGit = CHANGED_FILES.matcher(call);
        return ofGit.find() && takesFiles(call) ? Stream.of(ofGit.group()) : ofTools;
    }

    /** A list of changed files also serves a linter, or a check that the tree is clean. */
    private static boolean takesFiles(String call) {
        var runners =
                String.join("|", Stacks.collect(stack -> stack.knownTools().runnersTakingFiles()));
        return Pattern.compile(
                        "^\\s*\\w+=\"?(?:\\$\\(|`)|(?<![\\w.-])(?:" + runners + "|[a-z]+ test)(?=\\s|$)(?! +-[nz]\\b)")
                .matcher(call)
                .find();
    }
}
