package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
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

/** What {@code jest --json} and Vitest's {@code json} reporter write. */
final class JestJsonParser implements ReportParser {
    private static final Pattern START = Pattern.compile("\\{\\s*\"num(?:Failed|Total)TestSuites\"\\s*:");
    private static final String FILES = "testResults";

    @Override
    public String format() {
        return "jest";
    }

    @Override
    public boolean recognises(String head) {
        return START.matcher(head).find() || JsonReports.hasKeys(head, FILES, "(?:assertionResults|numTotalTests)");
    }

    @Override
    public Report parse(ReportSource source) {
        return JsonReports.readAmidLog(
                source, START, "not a Jest report: it has no list \"" + FILES + "\"", JestJsonParser::readRun);
    }

    private static Optional<Report> readRun(JsonParser json) {
        var tests = new ArrayList<TestCase>();
        var run = JsonReports.readObject(json, Map.of(FILES, () -> readFile(json, tests)));
        if (!run.path(FILES).isArray()) return Optional.empty();
        return Optional.of(Report.ofTests(tests).withGap(gap(run, tests)));
    }

    private static @Nullable String gap(JsonNode run, List<TestCase> tests) {
        if (run.path("wasInterrupted").asBoolean(false)) return "the run was interrupted";
        if (Failures.anyFrom(tests, 0) || tests.isEmpty()) return null;
        int announced = run.path("numTotalTests").asInt(0);
        if (announced > tests.size()) return "it announces %d tests but lists %d".formatted(announced, tests.size());
        return run.path("success").asBoolean(true) ? null : "it says that the run failed, although no test did";
    }

    /** A file's path comes after its tests. */
    private static void readFile(JsonParser json, List<TestCase> tests) {
        int first = tests.size();
        Runnable readOne = () -> tests.add(readTest(JsonReports.tree(json)));
        var file = JsonReports.readObject(json, Map.of("assertionResults", readOne, FILES, readOne), "testExecError");
        var path =
                JsonReports.text(file.path("name"), file.path("testFilePath")).orElse("");
        tests.subList(first, tests.size()).replaceAll(test -> inFile(path, test));
        boolean failed = file.path("status").asString("").equals("failed") || file.hasNonNull("testExecError");
        if (failed && !Failures.anyFrom(tests, first)) {
            var reason = JsonReports.text(file.path("message"), file.path("failureMessage"))
                    .orElse("");
            tests.add(TestCase.failed(path, path, JsErrors.failure(reason)).at(Location.of(path)));
        }
    }

    private static TestCase inFile(String path, TestCase test) {
        var place = test.location() == null ? null : test.location().inFile(path);
        return new TestCase(path, test.name(), test.status(), test.flaky(), test.durationMs(), place, test.failure());
    }

    private static TestCase readTest(JsonNode test) {
        var name = Stream.concat(test.path("ancestorTitles").valueStream(), Stream.of(test.path("title")))
                .map(title -> title.asString(""))
                .filter(title -> !title.isEmpty())
                .collect(Collectors.joining(" > "));
        var errors = test.path("failureMessages");
        var outcome = switch (test.path("status").asString("")) {
            case "passed" ->
                test.path("failing").asBoolean(false)
                        ? TestCase.skipped("", name)
                        // Vitest keeps the errors of earlier attempts; Jest counts the attempts.
                        : TestCase.passed("", name)
                                .retried(test.path("invocations").asInt(1) > 1 || !errors.isEmpty());
            case "pending", "skipped", "todo", "disabled" -> TestCase.skipped("", name);
            default -> TestCase.failed("", name, JsErrors.failure(errors.path(0).asString("")));
        };
        return outcome.at(Location.of("", test.path("location").path("line").asInt(0)))
                .lasting(Numbers.millis(test.path("duration")));
    }
}
