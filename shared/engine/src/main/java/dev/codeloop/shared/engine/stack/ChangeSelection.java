package dev.codeloop.shared.engine.stack;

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
 * @param turnedOff whether a tool, such as "jest", ran without those options; asked once the command has ended
 */
public record ChangeSelection(List<String> scripts, Predicate<String> turnedOff) {
    public static final ChangeSelection UNTOUCHED = new ChangeSelection(List.of(), tool -> false);

    /** @param call matches one call of the tool, and its first group is the option */
    private record Option(String tool, Pattern call) {
        static Option of(String tool, String option) {
            return of(tool, tool, option);
        }

        static Option of(String tool, String program, String option) {
            return new Option(
                    tool,
                    Pattern.compile("(?<![\\w.-])(?:%s)(?:\\.c?js|@\\S+)?\\s(?:[^|]*?\\s)?(%s)(?![\\w-])"
                            .formatted(program, option)));
        }
    }

    private static final String GIT_FILTER = "(?:--filter(?:-prod)?|-F)[= ][\"']?\\S*\\[[^]]+]";

    private static final List<Option> OPTIONS = List.of(
            Option.of("jest", "-o|-f"),
            // Wrappers and package managers pass these on, and no other tool has them.
            Option.of(
                    "jest",
                    "\\w+",
                    "--(?:onlyChanged|changedSince|lastCommit|changedFilesWithAncestor|onlyFailures|findRelatedTests)"),
            Option.of("jest", "--(?:only-changed|changed-since|last-commit|only-failures|find-related-tests)"),
            Option.of("vitest", "--changed|related"),
            Option.of("playwright", "--only-changed|--last-failed"),
            Option.of("node", "--test-rerun-failures"),
            Option.of("turbo", "--affected|" + GIT_FILTER),
            Option.of("pnpm", GIT_FILTER),
            Option.of("nx", "affected"),
            Option.of("lerna", "--since"),
            Option.of("yarn", "yarn workspaces foreach", "--since"),
            Option.of("lage", "--since"),
            Option.of("rush", "git:\\S+"),
            Option.of("moon", "--affected|ci"),
            Option.of("tap", "--changed|--only-changed"),
            Option.of("bun", "bun test", "--changed"),
            Option.of("deno", "deno test", "--changed|--related"),
            Option.of(
                    "pytest",
                    "py\\.?test",
                    "--lf|--last-failed|--sw|--stepwise|--testmon(?:-forceselect|-nocollect)?|--picked(?![= ]first)"),
            Option.of("rspec", "--only-failures|--next-failure"),
            Option.of("pest", "pest|artisan test", "--dirty"),
            Option.of("ctest", "--rerun-failed"),
            Option.of("mix", "mix test", "--stale|--failed"));

    private static final Pattern BETWEEN_CALLS = Pattern.compile("&&|\\|\\||[;\\n]");
    private static final Pattern CHANGED_FILES =
            Pattern.compile("\\bgit (?:diff|show|log|ls-files)\\b[^)`|]*?\\s(?:--name-only|--modified|-m)\\b");

    /** A list of changed files also serves a linter, or a check that the tree is clean. */
    private static final Pattern TAKES_FILES = Pattern.compile(
            "^\\s*\\w+=\"?(?:\\$\\(|`)|(?<![\\w.-])(?:jest|vitest|mocha|ava|tap|pytest|unittest|rspec|phpunit|--test|[a-z]+ test)(?=\\s|$)(?! +-[nz]\\b)");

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
        var ofTools = OPTIONS.stream()
                .flatMap(option -> option.call
                        .matcher(call)
                        .results()
                        .filter(found -> !turnedOff.test(option.tool))
                        .map(found -> option.tool + " " + found.group(1)));
        var ofGit = CHANGED_FILES.matcher(call);
        return ofGit.find() && TAKES_FILES.matcher(call).find() ? Stream.of(ofGit.group()) : ofTools;
    }
}
