package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Failures;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/**
 * Parses the file of pytest-json-report, or pytest's console output. Console output is weaker proof, so it is never
 * auto-detected: the format must be named.
 */
final class PytestParser implements ReportParser {
    private static final Pattern START =
            Pattern.compile("(?m)^\\{\\s*\"created\"\\s*:\\s*[\\d.]+\\s*,\\s*\"duration\"");
    private static final Pattern RAISED = Pattern.compile("([A-Za-z_][\\w.]*(?:Error|Exception)):");
    private static final int TESTS_FAILED = 1;
    private static final int NO_TESTS = 5;

    @Override
    public String format() {
        return "pytest";
    }

    @Override
    public boolean recognises(String head) {
        return JsonReports.hasKeys(head, "exitcode", "root", "summary")
                || JsonReports.hasKeys(head, "(?:collectors|tests)", "nodeid", "outcome");
    }

    @Override
    public Report parse(ReportSource source) {
        if (!recognises(source.head()) && !START.matcher(source.head()).find()) return PytestConsole.read(source);
        return JsonReports.readAmidLog(
                source, START, "not a report of pytest-json-report: it has no \"tests\"", PytestParser::readRun);
    }

    private static Optional<Report> readRun(JsonParser json) {
        var tests = new ArrayList<TestCase>();
        var run = JsonReports.readObject(
                json,
                Map.of(
                        "tests", () -> tests.add(readTest(JsonReports.tree(json))),
                        "collectors",
                                () -> readCollector(JsonReports.readObject(json, Map.of()))
                                        .ifPresent(tests::add)),
                "summary");
        if (!run.path("tests").isArray() && !run.has("exitcode")) return Optional.empty();
        return Optional.of(Report.ofTests(tests).withGap(gap(run, tests)));
    }

    private static @Nullable String gap(JsonNode run, List<TestCase> tests) {
        int exit = run.path("exitcode").asInt(0);
        if (exit == NO_TESTS) return null;
        if (exit != 0 && (exit != TESTS_FAILED || !Failures.anyFrom(tests, 0))) return "pytest exited with " + exit;
        if (!run.has("tests")) return "it holds a summary and no tests; leave out --json-report-summary";
        int selected = run.path("summary").path("collected").asInt(0)
                - run.path("summary").path("deselected").asInt(0);
        return selected > tests.size()
                ? "%s were collected but %d ran".formatted(Texts.count(selected, "test"), tests.size())
                : null;
    }

    private static Optional<TestCase> readCollector(JsonNode collector) {
        var id = collector.path("nodeid").asString("");
        return switch (collector.path("outcome").asString("")) {
            case "failed" ->
                Optional.of(
                        named(id, 0).failing(failure(collector.path("longrepr").asString(""), "")));
            case "skipped" -> Optional.of(skipped(named(id, 0)));
            default -> Optional.empty();
        };
    }

    private static TestCase readTest(JsonNode entry) {
        // pytest counts lines from 0 here.
        var test = named(entry.path("nodeid").asString(""), entry.path("lineno").asInt(-1) + 1);
        var stages = Stream.of("setup", "call", "teardown").map(entry::path).toList();
        var outcome = entry.path("outcome").asString("");
        var failed = stages.stream()
                .filter(stage -> stage.path("outcome").asString("").equals("failed"))
                .findFirst();
        // pytest-rerunfailures leaves "rerun" as the outcome of a test that passed in the end.
        boolean recovered = outcome.equals("rerun")
                && failed.isEmpty()
                && entry.path("call").path("outcome").asString("").equals("passed");
        var judged = switch (recovered ? "passed" : outcome) {
            case "passed", "xpassed" -> test.retried(recovered);
            case "skipped", "xfailed" -> skipped(test);
            default ->
                test.failing(failed.map(stage -> failure(
                                stage.path("longrepr").asString(""),
                                stage.path("crash").path("message").asString("")))
                        .orElse(Failures.ofStatus(outcome)));
        };
        return judged.lasting(stages.stream()
                .mapToLong(stage -> Numbers.secondsAsMillis(stage.path("duration")))
                .sum());
    }

    /** A passed test for a node id such as {@code tests/test_cart.py::TestCart::test_total}. */
    static TestCase named(String nodeId, int line) {
        var parts = nodeId.split("::", 2);
        var file = parts[0].intern();
        return TestCase.passed(file, parts[parts.length - 1]).at(file.isEmpty() ? null : Location.of(file, line));
    }

    static TestCase skipped(TestCase test) {
        return TestCase.skipped(test.suite(), test.name()).at(test.location());
    }

    /**
     * @param stated the runner's own message; if empty, the trace's lines marked with E are used
     */
    static Failure failure(String trace, String stated) {
        var marked = trace.lines()
                .filter(line -> line.startsWith("E "))
                .map(line -> line.substring(1))
                .collect(Collectors.joining("\n"))
                .stripIndent();
        var message = Stream.of(stated, marked, trace)
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .findFirst();
        if (message.isEmpty()) return Failures.UNEXPLAINED;
        var raised = RAISED.matcher(message.get());
        return Failure.of(raised.lookingAt() ? raised.group(1) : null, message.get(), trace);
    }
}
