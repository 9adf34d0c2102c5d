package dev.codeloop.shared.stacks.ruby;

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
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/** What {@code rspec --format json} writes. A test's suite is its file, and its name the full description. */
final class RspecJsonParser implements ReportParser {
    /** It may start in the middle of a line, after what the examples printed. */
    private static final Pattern START =
            Pattern.compile("\\{\\s*\"version\"\\s*:\\s*\"[\\w.]+\"\\s*,\\s*\"(?:seed|messages|examples)\"");

    private static final Pattern OUTSIDE = Pattern.compile("An error occurred|While loading|Failure/Error:");
    private static final Pattern LOADING = Pattern.compile("(?i)while loading (\\S.*?\\.rb)");
    private static final Pattern RAISED = Pattern.compile("(?m)^([A-Z][\\w:]*):\\n((?:  .*\\n?){1,40})");

    @Override
    public String format() {
        return "rspec_json";
    }

    @Override
    public boolean recognises(String head) {
        return START.matcher(head).find()
                || JsonReports.hasKeys(head, "examples", "(?:full_description|example_count)");
    }

    @Override
    public Report parse(ReportSource source) {
        return JsonReports.readAmidLog(
                source, START, "not an RSpec report: it has no list \"examples\"", RspecJsonParser::readRun);
    }

    private static Optional<Report> readRun(JsonParser json) {
        var tests = new ArrayList<TestCase>();
        var run = JsonReports.readObject(
                json, Map.of("examples", () -> tests.add(readExample(JsonReports.tree(json)))), "messages", "summary");
        if (!run.path("examples").isArray()) return Optional.empty();
        var outside = run.path("messages")
                .valueStream()
                .flatMap(message -> JsonReports.text(message).stream())
                .filter(OUTSIDE.asPredicate())
                .map(RspecJsonParser::outsideExamples)
                .toList();
        tests.addAll(outside);
        if (outside.isEmpty()
                && run.path("summary").path("errors_outside_of_examples_count").asInt(0) > 0) {
            tests.add(TestCase.failed("", "an error outside of examples", Failures.UNEXPLAINED));
        }
        boolean unlisted = run.path("summary").path("failure_count").asInt(0) > 0 && !Failures.anyFrom(tests, 0);
        return Optional.of(Report.ofTests(tests).withGap(unlisted ? "it counts failures but lists none" : null));
    }

    private static TestCase readExample(JsonNode example) {
        var file = relative(JsonReports.text(example.path("file_path")).orElse(""));
        var name = JsonReports.text(example.path("full_description"), example.path("description"), example.path("id"))
                .orElse("");
        var status = example.path("status").asString("");
        var test = switch (status) {
            case "passed" -> TestCase.passed(file, name);
            case "pending" -> TestCase.skipped(file, name);
            default ->
                TestCase.failed(
                        file,
                        name,
                        example.hasNonNull("exception")
                                ? failure(example.path("exception"))
                                : Failures.ofStatus(status));
        };
        return test.at(
                        file.isEmpty()
                                ? null
                                : Location.of(file, example.path("line_number").asInt(0)))
                .lasting(Numbers.secondsAsMillis(example.path("run_time")));
    }

    private static Failure failure(JsonNode exception) {
        var trace = exception
                .path("backtrace")
                .valueStream()
                .map(frame -> frame.asString(""))
                .collect(Collectors.joining("\n"));
        var message = JsonReports.text(exception.path("message"), exception.path("class"))
                .orElse("")
                .strip();
        // Aggregated failures have no backtrace, and give their places in the message.
        return Failure.of(
                JsonReports.text(exception.path("class")).orElse(null), message, trace.isEmpty() ? message : trace);
    }

    /** A file that did not load, or a hook around the whole suite that raised. */
    private static TestCase outsideExamples(String message) {
        var raised = RAISED.matcher(message);
        var failure = raised.find()
                ? Failure.of(raised.group(1), raised.group(2).stripIndent().strip(), message.strip())
                : Failure.of(null, message.strip(), message.strip());
        var loading = LOADING.matcher(Texts.firstLine(message));
        if (!loading.find()) return TestCase.failed("", Texts.firstLine(message), failure);
        var file = relative(loading.group(1));
        return TestCase.failed(file, file, failure).at(Location.of(file));
    }

    private static String relative(String file) {
        return (file.startsWith("./") ? file.substring(2) : file).intern();
    }
}
