package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Failures;
import dev.codeloop.shared.engine.report.PrintedOutput;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One session of pytest's console output. The counts come from its summary line, and the rest of the output must agree
 * with them.
 */
final class PytestSession {
    private static final String STATUS = "(?<status>PASSED|FAILED|ERROR|SKIPPED|XFAIL|XPASS|RERUN)";
    private static final Pattern VERBOSE = Pattern.compile("(?<id>[^\\s:]+::.+?)(?: <- \\S+)? " + STATUS + "(?: .*)?");
    private static final Pattern LISTED = Pattern.compile("(?:\\[gw\\d+] (?:\\[ *\\d+%] )?)?" + STATUS
            + " (?<id>[^\\s:]+\\.\\w+(?:::[^\\s\\[]+(?:\\[.*?](?= - |$))?)?)(?: - (?<said>.*))?");
    private static final Pattern PROGRESS = Pattern.compile("(?:\\S+ )?(?<marks>[.FEsxXR]++) *+\\[ *\\d+%]");
    private static final Pattern PERCENT = Pattern.compile("\\[ *(\\d{1,3})%]$");
    private static final Pattern COLLECTED =
            Pattern.compile("collected (\\d{1,9}) items?|workers? \\[(\\d{1,9}) items?]");
    private static final Pattern PART = Pattern.compile("={2,} (.+) ={2,}");
    private static final Pattern SECTION = Pattern.compile("_+ (?:ERROR (?:at \\w+ of|collecting) )?(.*[^_ ].*) _+");
    private static final Pattern STOPPED = Pattern.compile("!+ (.+) !+");
    private static final int COUNT_LIMIT = 1_000_000;

    private final Map<String, TestCase> named = new LinkedHashMap<>();
    private final Set<String> retried = new HashSet<>();
    private final Map<String, PrintedOutput> sections = new LinkedHashMap<>();
    private @Nullable PrintedOutput section;
    private String part = "";
    private @Nullable String stopped;
    private int collected = -1;
    private int percent = -1;
    private long passMarks;
    private boolean failureMarked;

    void take(String line) {
        var heading = PART.matcher(line);
        var title = SECTION.matcher(line);
        var stop = STOPPED.matcher(line);
        if (heading.matches()) {
            part = heading.group(1);
            section = null;
        } else if (stop.matches() && !line.startsWith("E ")) {
            stopped = stop.group(1);
        } else if (part.equals("FAILURES") || part.equals("ERRORS")) {
            if (title.matches()) section = sections.computeIfAbsent(title.group(1), key -> new PrintedOutput());
            else if (section != null) section.addLine(line);
        } else if (part.isEmpty() || part.startsWith("short test summary")) {
            takeResult(line);
        }
    }

    private void takeResult(String line) {
        var count = COLLECTED.matcher(line);
        if (collected < 0 && count.find())
            collected = Integer.parseInt(Objects.requireNonNullElse(count.group(1), count.group(2)));
        var share = PERCENT.matcher(line);
        if (share.find()) percent = Integer.parseInt(share.group(1));
        var progress = PROGRESS.matcher(line);
        var listed = LISTED.matcher(line);
        var verbose = VERBOSE.matcher(line);
        if (listed.matches()) {
            note(listed.group("id"), listed.group("status"), Objects.requireNonNullElse(listed.group("said"), ""));
        } else if (verbose.matches()) {
            note(verbose.group("id"), verbose.group("status"), "");
        } else if (progress.matches()) {
            passMarks +=
                    progress.group("marks").chars().filter(mark -> mark == '.').count();
            failureMarked |= progress.group("marks").contains("F")
                    || progress.group("marks").contains("E");
        }
    }

    private void note(String id, String status, String stated) {
        var test = PytestParser.named(id, 0);
        switch (status) {
            case "RERUN" -> retried.add(id);
            case "PASSED", "XPASS" -> named.putIfAbsent(id, test.retried(retried.contains(id)));
            case "SKIPPED", "XFAIL" -> named.putIfAbsent(id, PytestParser.skipped(test));
            default -> named.put(id, test.failing(PytestParser.failure("", stated)));
        }
    }

    /**
     * Whether the output is inside a failed test's captured output. The short summary ends that, unless options turn it
     * off.
     */
    boolean isInCapturedOutput() {
        return section != null && section.text().contains("- Captured ");
    }

    boolean sawResults() {
        return !named.isEmpty() || !sections.isEmpty() || failureMarked || passMarks > 0;
    }

    Report withoutSummary() {
        return Report.ofTests(listed()).withGap("pytest's output ends without its summary line");
    }

    /** The tests that the output names, the failed ones with their tracebacks. */
    private List<TestCase> listed() {
        var tests = new ArrayList<TestCase>();
        for (var test : named.values()) {
            var trace = test.failure() == null ? null : sections.get(test.name().replace("::", "."));
            tests.add(
                    trace == null
                            ? test
                            : test.failing(PytestParser.failure(trace.text().strip(), "")));
        }
        if (!Failures.anyFrom(tests, 0)) {
            sections.forEach((title, trace) -> tests.add(
                    TestCase.failed("", title, PytestParser.failure(trace.text().strip(), ""))));
        }
        return tests;
    }

    Report summarised(Map<String, Integer> counts) {
        int passed = counts.getOrDefault("passed", 0) + counts.getOrDefault("xpassed", 0);
        int errors = counts.getOrDefault("error", 0);
        int failed = counts.getOrDefault("failed", 0) + errors;
        int skipped = counts.getOrDefault("skipped", 0) + counts.getOrDefault("xfailed", 0);
        int selected = collected - counts.getOrDefault("deselected", 0);
        var tests = listed();
        var listed = List.copyOf(tests);
        if (passed + failed + skipped > COUNT_LIMIT)
            return Report.ofTests(tests).withGap("its summary counts more than " + COUNT_LIMIT + " tests");
        boolean contradicted = count(listed, TestStatus.PASSED) > passed
                || count(listed, TestStatus.FAILED) > failed
                || (failureMarked && failed == 0)
                || (passMarks > passed && !counts.containsKey("subtests passed"))
                || (collected >= 0 && (passed > selected || passed + failed + skipped < selected));
        // A test whose tear-down fails is in the summary twice, as passed and as an error.
        int twice = collected < 0 ? 0 : Math.min(errors, Math.max(0, passed + failed + skipped - selected));
        addUnnamed(tests, passed - twice - count(listed, TestStatus.PASSED), name -> TestCase.passed("", name));
        addUnnamed(tests, skipped - count(listed, TestStatus.SKIPPED), name -> TestCase.skipped("", name));
        if (count(listed, TestStatus.FAILED) == 0)
            addUnnamed(tests, failed, name -> TestCase.failed("", name, Failures.UNEXPLAINED));
        return Report.ofTests(tests).withGap(gap(contradicted));
    }

    private @Nullable String gap(boolean contradicted) {
        if (stopped != null) return "pytest stopped early: " + Texts.clip(stopped, 200);
        if (percent >= 0 && percent < 100) return "pytest stopped at " + percent + "% of its tests";
        return contradicted ? "pytest's summary line does not agree with the rest of its output" : null;
    }

    private static void addUnnamed(List<TestCase> tests, int count, Function<String, TestCase> test) {
        for (int added = 0; added < count; added++) tests.add(test.apply("unnamed test " + (tests.size() + 1)));
    }

    private static int count(List<TestCase> tests, TestStatus status) {
        return (int) tests.stream().filter(test -> test.status() == status).count();
    }
}
