package dev.codeloop.shared.stacks.swift;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.engine.stack.UnitFiles;
import dev.codeloop.shared.evidence.report.Report;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what XCTest and Swift Testing print. One run may hold both. */
final class SwiftConsole {

    private static final Pattern CASE = Pattern.compile(
            "Test Case '(?:-\\[(\\S+) (\\w+)]|(\\S+)\\.(\\w+))' (started|passed|failed|skipped)(?: \\(([\\d.]+) seconds)?");
    private static final Pattern CASE_ERROR = Pattern.compile("^(.+?):(\\d{1,9}): error: (?:-\\[.+?]|\\S+) : (.*)");
    private static final Pattern SUITE = Pattern.compile("Test Suite '(?:All|Selected) tests' (started|passed|failed)");
    private static final Pattern RUN = Pattern.compile("^\\S{1,3} +Test run (started|with (\\d{1,9}) test)");
    private static final Pattern TEST = Pattern.compile(
            "^\\S{1,3} +Test (\".*?\"|[^\\s(]+\\(\\S*?\\))(?: with \\d+ test cases?)? (started|passed|failed|skipped|was cancelled|recorded an issue)(.*)");
    private static final Pattern ISSUE = Pattern.compile(" at ([^\\s:]+\\.swift):(\\d{1,9}):\\d+: (.*)");
    private static final Pattern FATAL =
            Pattern.compile("^(.+?\\.swift):(\\d{1,9}): ((?:Fatal error|Precondition failed|Assertion failed).*)");
    private static final Pattern NOT_EQUAL =
            Pattern.compile("^XCTAssertEqual failed: \\(\"(.*)\"\\) is not equal to \\(\"(.*?)\"\\)");

    private record Form(Pattern pattern, BiConsumer<SwiftConsole, Matcher> reader) {}

    /** A message may quote a result, so the forms that hold messages come first. */
    private static final List<Form> FORMS = List.of(
            new Form(CASE_ERROR, SwiftConsole::onCaseError),
            new Form(RUN, SwiftConsole::onRun),
            new Form(TEST, SwiftConsole::onTest),
            new Form(FATAL, SwiftConsole::onTrap),
            new Form(CASE, SwiftConsole::onCase),
            new Form(SUITE, SwiftConsole::onRun));

    private final Map<String, Path> files;
    private final List<TestCase> tests = new ArrayList<>();
    private final List<TestCase> running = new ArrayList<>();
    private final Map<TestCase, Failure> failures = new HashMap<>();
    private @Nullable Failure crash;
    private int openRuns;
    private int endedRuns;

    private SwiftConsole(Map<String, Path> files) {
        this.files = files;
    }

    static StepReading read(StepOutput output, Path directory) {
        var console = new SwiftConsole(UnitFiles.byStem(directory, "*.{swift,m}"));
        output.printed().forEachLine(line -> console.accept(Texts.clip(line.text(), 4000)));
        if (console.openRuns + console.endedRuns > 0 || !console.tests.isEmpty())
            return StepReading.of(console.report(output.succeeded()));
        if (BuildLog.lineWith(
                        Pattern.compile("No matching test cases were run|error: no tests found"), output.logText())
                .isPresent()) return new StepReading.NoTests("no test was found");
        var findings = BuildLog.findings(output);
        return output.succeeded() || findings.isEmpty()
                ? new StepReading.NoReport("neither XCTest nor Swift Testing printed a result")
                : StepReading.of(Report.ofFindings(findings));
    }

    private void accept(String line) {
        for (var form : FORMS) {
            var match = form.pattern.matcher(line);
            if (match.find()) {
                form.reader.accept(this, match);
                return;
            }
        }
    }

    private void onCase(Matcher match) {
        var test = match.group(1) != null
                ? TestCase.passed(match.group(1), match.group(2))
                : TestCase.passed(match.group(3), match.group(4));
        advance(test, match.group(5), Numbers.secondsAsMillis(Objects.requireNonNullElse(match.group(6), "0")));
    }

    private void onCaseError(Matcher match) {
        if (!running.isEmpty()) failures.putIfAbsent(running.get(running.size() - 1), failure(match));
    }

    private void onTrap(Matcher match) {
        crash = Failure.of("FatalError", match.group(3), match.group()).at(place(match));
    }

    private void onRun(Matcher match) {
        boolean started = match.group(1).equals("started");
        openRuns += started ? 1 : -1;
        if (!started) endedRuns++;
    }

    private void onTest(Matcher match) {
        var test = TestCase.passed("", match.group(1));
        var event = match.group(2);
        var rest = match.group(3);
        // A test that is repeated starts each time, and ends once.
        if (event.equals("started") && rest.startsWith(" (repetition ")) return;
        if (event.equals("recorded an issue")) {
            var issue = ISSUE.matcher(rest);
            failures.putIfAbsent(test, issue.find() ? failure(issue) : Failure.of(match.group()));
            return;
        }
        advance(
                test,
                event.equals("passed") && rest.contains("known issue") ? "skipped" : event,
                Numbers.secondsAsMillis(rest.replaceFirst("^ after (\\S+) .*", "$1")));
    }

    private void advance(TestCase test, String event, long millis) {
        if (event.equals("started")) {
            running.add(test);
            return;
        }
        running.remove(test);
        var outcome = switch (event) {
            case "passed" -> test;
            case "skipped", "was cancelled" -> TestCase.skipped(test.suite(), test.name());
            default ->
                test.failing(
                        Objects.requireNonNullElse(failures.remove(test), Failure.of("the runner gave no reason")));
        };
        var file = files.get(test.suite().replaceFirst(".*\\.", ""));
        tests.add(outcome.lasting(millis).at(file == null ? null : Location.of(file.toString())));
    }

    /** @param match a file, a line and a message */
    private Failure failure(Matcher match) {
        var message = match.group(3);
        boolean thrown = message.matches("(?i)(failed: )?(caught|threw) error.*");
        var failure = Failure.of(thrown ? "Error" : null, message.replaceFirst("^failed: ", ""), match.group())
                .at(place(match));
        var sides = NOT_EQUAL.matcher(message);
        return sides.find() ? failure.comparing(sides.group(2), sides.group(1)) : failure;
    }

    /** Swift Testing gives only a file's name, and a trap only its module and name. */
    private Location place(Matcher match) {
        var printed = match.group(1);
        var known = new File(printed).isAbsolute()
                ? null
                : files.get(PathNames.fileName(printed).replaceFirst("\\.\\w+$", ""));
        return Location.of(known == null ? printed : known.toString(), Numbers.whole(match.group(2)));
    }

    private Report report(boolean succeeded) {
        if (running.isEmpty() && openRuns == 0 && endedRuns > 0) return Report.ofTests(tests);
        // If several tests were running in parallel, the crash is not attributed to any one of them.
        if (!succeeded && crash != null)
            tests.add((running.size() == 1 ? running.get(0) : TestCase.passed("", "\"the test run\"")).failing(crash));
        return Report.ofTests(tests)
                .withGap("the run ended "
                        + (running.isEmpty()
                                ? "before its summary"
                                : "during " + running.get(0).fullName()));
    }
}
