package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.PrintedOutput;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The events of one test binary. A failure that belongs to no test is a case named after the package. */
final class GoPackageRun {
    private static final Pattern FRAMING =
            Pattern.compile("^(=== (RUN|PAUSE|CONT|NAME|ATTR)|\\s*--- (PASS|FAIL|SKIP):) ");
    private static final Pattern CRASH = Pattern.compile("^(panic: |fatal error: |SIG[A-Z]+: )");

    private static final Pattern RESULT = Pattern.compile("--- (PASS|FAIL|SKIP): (\\S+) \\(([\\d.]+)s\\)\\n$");

    /** A result line that the testing package printed. */
    private record PrintedResult(String test, TestStatus status, long millis) {}

    private final String importPath;
    private final List<GoTestNode> nodes = new ArrayList<>();
    private final List<GoTestNode> failedInOrder = new ArrayList<>();
    private final Map<String, GoTestNode> open = new LinkedHashMap<>();
    private final PrintedOutput output = new PrintedOutput();

    /** The printed result lines that have had no matching event yet, a parent's before its subtests'. */
    private final List<PrintedResult> withoutEvent = new ArrayList<>();

    private @Nullable PrintedOutput crash;
    private @Nullable String outcome;
    /** The testing package prints PASS or FAIL only once every test has ended. */
    private boolean concluded;

    private boolean declaredFailure;
    /** The go command prints its own line for the package once the binary has exited. */
    private boolean exited;

    GoPackageRun(String importPath) {
        this.importPath = importPath;
    }

    /** A test that was repeated counts once, and as failed if it ever failed. */
    static TestCase worse(TestCase first, TestCase second) {
        return first.status() == TestStatus.FAILED || second.status() == TestStatus.SKIPPED
                ? first
                : second.retried(first.flaky() || second.flaky());
    }

    /** The names of the test functions that ran. */
    Stream<String> functions() {
        return nodes.stream().map(GoTestNode::function).distinct();
    }

    boolean ran(String test) {
        return nodes.stream().anyMatch(node -> node.name.equals(test));
    }

    /** Whether any test with that name ended with that status. Unlike the report, this includes parent tests. */
    boolean ended(String test, TestStatus status) {
        return nodes.stream().anyMatch(node -> node.name.equals(test) && node.status == status);
    }

    String importPath() {
        return importPath;
    }

    boolean hasEnded() {
        return outcome != null;
    }

    void accept(String action, String test, String text, long millis) {
        switch (action) {
            case "run" -> {
                endTestsWithoutEvent();
                start(test);
            }
            case "pause", "cont" ->
                Optional.ofNullable(open.get(test)).ifPresent(node -> node.paused = action.equals("pause"));
            case "output" -> print(test, text);
            case "pass" -> end(test, action, TestStatus.PASSED, millis);
            case "fail" -> end(test, action, TestStatus.FAILED, millis);
            case "skip" -> end(test, action, TestStatus.SKIPPED, millis);
            default -> {}
        }
    }

    private GoTestNode start(String test) {
        var node = new GoTestNode(test, parentOf(test), open.values());
        nodes.add(node);
        open.put(test, node);
        crash = null;
        return node;
    }

    /** A subtest's own name may hold slashes, so its parent is the longest prefix that is running. */
    private @Nullable GoTestNode parentOf(String test) {
        for (int slash = test.lastIndexOf('/'); slash > 0; slash = test.lastIndexOf('/', slash - 1)) {
            var candidate = open.get(test.substring(0, slash));
            if (candidate != null && !candidate.paused) return candidate;
        }
        return null;
    }

    /**
     * Ends the tests whose result was printed but got no event. Under {@code -v}, Go misses a result line that follows
     * output with no final newline, and those of its subtests too. The lines are trusted only if they include the
     * result of a running test function.
     */
    private void endTestsWithoutEvent() {
        var printed = List.copyOf(withoutEvent);
        withoutEvent.clear();
        var ended = printed.stream()
                .map(PrintedResult::test)
                .filter(test -> !test.contains("/") && open.containsKey(test))
                .collect(Collectors.toSet());
        var results = printed.stream()
                .filter(result -> ended.contains(result.test.split("/", -1)[0]))
                .collect(Collectors.toCollection(ArrayList::new));
        for (var result : results) if (!open.containsKey(result.test)) start(result.test);
        Collections.reverse(results);
        for (var result : results) endTest(result.test, result.status, result.millis);
    }

    private void noteResult(String text) {
        var result = RESULT.matcher(text);
        if (!result.find()) return;
        var status = switch (result.group(1)) {
            case "PASS" -> TestStatus.PASSED;
            case "SKIP" -> TestStatus.SKIPPED;
            default -> TestStatus.FAILED;
        };
        withoutEvent.removeIf(earlier -> earlier.test.equals(result.group(2)));
        withoutEvent.add(new PrintedResult(result.group(2), status, Numbers.secondsAsMillis(result.group(3))));
    }

    private void print(String test, String text) {
        if (text.contains("--- ")) noteResult(text);
        if (text.startsWith("ok  \t" + importPath + "\t") || text.startsWith("FAIL\t" + importPath + "\t")) {
            exited = true;
        } else if (test.isEmpty() && (text.endsWith("PASS\n") || text.equals("FAIL\n"))) {
            endTestsWithoutEvent();
            concluded = true;
            declaredFailure |= text.equals("FAIL\n");
            crash = null;
        } else if (!FRAMING.matcher(text).find()) {
            if (crash == null && CRASH.matcher(text).find()) crash = new PrintedOutput();
            if (crash != null) crash.add(text);
            var node = open.get(test);
            (node == null ? output : node.output).add(text);
        }
    }

    private void end(String test, String action, TestStatus status, long millis) {
        // If the binary exits during a test, Go reports the package's result under that test's name.
        if (test.isEmpty() || exited) {
            outcome = action;
            return;
        }
        withoutEvent.removeIf(result -> result.test.equals(test));
        endTest(test, status, millis);
    }

    private void endTest(String test, TestStatus status, long millis) {
        var node = open.containsKey(test) ? open.get(test) : start(test);
        open.remove(test);
        if (node.host != null && node.host.name.equals(test)) open.put(test, node.host);
        node.status = status;
        node.millis = millis;
        if (status == TestStatus.FAILED) {
            failedInOrder.add(node);
            node.ancestors().forEach(ancestor -> ancestor.childFailed = true);
        } else {
            node.output = new PrintedOutput();
        }
    }

    Report report(GoFailures failures) {
        boolean failed = declaredFailure || Objects.equals(outcome, "fail");
        var crashText = crash == null || !failed ? "" : crash.text();
        var culprits = failed && !concluded ? culprits(crashText) : List.<GoTestNode>of();
        var tests = new ArrayList<TestCase>();
        for (var node : nodes) {
            var test = TestCase.passed(importPath, node.name).lasting(node.millis);
            if (culprits.contains(node))
                tests.add(failures.stopped(test, node.function(), node.output.text(), crashText));
            else if (node.status == TestStatus.FAILED && !node.childFailed)
                tests.add(
                        node.wasMeantToFail()
                                ? TestCase.skipped(importPath, node.name)
                                : failures.failed(test, node.function(), node.output.text()));
            else if (node.counts() && node.status == TestStatus.PASSED) tests.add(test);
            else if (node.counts() && node.status == TestStatus.SKIPPED)
                tests.add(TestCase.skipped(importPath, node.name));
        }
        boolean unexplained = (!crashText.isEmpty() && !concluded)
                ? culprits.isEmpty()
                : !Report.ofTests(tests).hasFailedTest();
        if (failed && unexplained) tests.add(failures.ofPackage(output.text(), crashText));
        return Report.ofTests(tests).withGap(gap());
    }

    /** The tests that were running when the binary crashed. */
    private List<GoTestNode> culprits(String crashText) {
        var running = open.values().stream().filter(node -> !node.paused).toList();
        var parents = running.stream().flatMap(GoTestNode::ancestors).collect(Collectors.toSet());
        var leaves = running.stream().filter(node -> !parents.contains(node)).toList();
        if (GoFailures.isTimeOut(crashText)) return leaves;
        // A panic in a test's own goroutine fails it and then its parents, and is printed under the outermost.
        var heading = Texts.firstLine(crashText);
        var panicked = failedInOrder.stream()
                .filter(node -> !heading.isEmpty() && node.output.text().contains(heading))
                .reduce((first, second) -> second);
        if (panicked.isPresent()) return List.of(lastFailedUnder(panicked.get()));
        var named = leaves.stream()
                .filter(node -> GoFailures.crashedIn(crashText, node.function()))
                .toList();
        return named.isEmpty() ? leaves : named;
    }

    private GoTestNode lastFailedUnder(GoTestNode ancestor) {
        return failedInOrder.stream()
                .filter(node -> !node.childFailed && node.ancestors().anyMatch(ancestor::equals))
                .reduce((first, second) -> second)
                .orElse(ancestor);
    }

    private @Nullable String gap() {
        var unfinished = open.values().stream()
                .filter(node -> !node.paused && !node.isBenchmark())
                .map(node -> node.name)
                .reduce((outer, inner) -> inner);
        var during = unfinished.map(name -> " during " + name).orElse("");
        if (outcome == null) return "the report ends before the tests of " + importPath + " did";
        if (concluded)
            return unfinished
                    .map(name -> name + " of " + importPath + " started and never ended")
                    .orElse(null);
        if (nodes.isEmpty())
            return exited
                    ? importPath + " exited before it ran any test, in TestMain or while it was initialised"
                    : null;
        return "the tests of " + importPath + " stopped" + during + " before all had run";
    }
}
