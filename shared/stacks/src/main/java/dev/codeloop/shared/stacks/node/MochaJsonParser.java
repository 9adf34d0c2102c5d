package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/** What Mocha's {@code json} reporter writes. Its list {@code tests} leaves out failed hooks, so the other three are read. */
final class MochaJsonParser implements ReportParser {
    private static final Pattern START = Pattern.compile("\\{\\s*\"stats\"\\s*:\\s*\\{\\s*\"suites\"");
    private static final Map<String, TestStatus> LISTS =
            Map.of("passes", TestStatus.PASSED, "failures", TestStatus.FAILED, "pending", TestStatus.SKIPPED);

    @Override
    public String format() {
        return "mocha";
    }

    @Override
    public boolean recognises(String head) {
        return START.matcher(head).find() || JsonReports.hasKeys(head, "(?:stats|failures)", "fullTitle", "err");
    }

    @Override
    public Report parse(ReportSource source) {
        return JsonReports.readAmidLog(
                source,
                START,
                "not a Mocha report: it has no list \"failures\", \"passes\" or \"pending\"",
                MochaJsonParser::readRun);
    }

    private static Optional<Report> readRun(JsonParser json) {
        var tests = new ArrayList<TestCase>();
        var readers = new HashMap<String, Runnable>();
        LISTS.forEach((key, status) -> readers.put(key, () -> tests.add(readTest(JsonReports.tree(json), status))));
        var run = JsonReports.readObject(json, readers);
        return LISTS.keySet().stream().allMatch(key -> run.path(key).isArray())
                ? Optional.of(Report.ofTests(tests))
                : Optional.empty();
    }

    private static TestCase readTest(JsonNode test, TestStatus status) {
        var file = test.path("file").asString("").intern();
        return new TestCase(
                file,
                test.path("fullTitle").asString(test.path("title").asString("")),
                status,
                test.path("currentRetry").asInt(0) > 0,
                Numbers.millis(test.path("duration")),
                file.isEmpty() ? null : Location.of(file),
                status == TestStatus.FAILED ? failure(test.path("err")) : null);
    }

    private static Failure failure(JsonNode error) {
        return JsErrors.failure(
                        error.path("stack").asString(error.path("message").asString("")))
                .comparing(side(error.path("expected")), side(error.path("actual")));
    }

    private static @Nullable String side(JsonNode value) {
        if (value.isMissingNode()) return null;
        return value.isString() ? value.asString() : value.toString();
    }
}
