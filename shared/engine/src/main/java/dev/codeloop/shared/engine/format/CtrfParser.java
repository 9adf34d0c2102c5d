package dev.codeloop.shared.engine.format;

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
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/** The Common Test Report Format. */
public final class CtrfParser implements ReportParser {
    private static final Pattern START = Pattern.compile("(?m)^\\{\\s*\"(?:reportFormat|results)\"\\s*:");
    private static final Pattern NAMED = Pattern.compile("\"reportFormat\"\\s*:\\s*\"CTRF\"");
    private static final Pattern RESULTS =
            Pattern.compile("\"results\"\\s*:\\s*\\{\\s*\"(?:tool|summary|tests|environment|extra)\"");

    @Override
    public String format() {
        return "ctrf";
    }

    @Override
    public boolean recognises(String head) {
        return JsonReports.hasKeys(head)
                && (NAMED.matcher(head).find() || (RESULTS.matcher(head).find() && JsonReports.hasKeys(head, "tests")));
    }

    @Override
    public Report parse(ReportSource source) {
        return JsonReports.readAmidLog(source, START, "not a CTRF report: it has no list \"results.tests\"", json -> {
            var found = new ArrayList<Report>();
            JsonReports.forEachField(json, key -> {
                if (key.equals("results")) readResults(json).ifPresent(found::add);
            });
            return found.stream().reduce((first, second) -> Report.merge(List.of(first, second)));
        });
    }

    private static Optional<Report> readResults(JsonParser json) {
        var tests = new ArrayList<TestCase>();
        var results = JsonReports.readObject(
                json, Map.of("tests", () -> tests.add(readTest(JsonReports.tree(json)))), "summary");
        if (!results.path("tests").isArray()) return Optional.empty();
        boolean unlisted = results.path("summary").path("failed").asInt(0) > 0 && !Failures.anyFrom(tests, 0);
        return Optional.of(Report.ofTests(tests).withGap(unlisted ? "it counts failures but lists none" : null));
    }

    private static TestCase readTest(JsonNode test) {
        var suite = JsonReports.text(test.path("suite"))
                .orElseGet(() -> test.path("suite")
                        .valueStream()
                        .map(part -> part.asString(""))
                        .collect(Collectors.joining(" > ")))
                .intern();
        var name = test.path("name").asString("");
        var status = test.path("status").asString("");
        var outcome = switch (status) {
            case "passed" ->
                TestCase.passed(suite, name)
                        .retried(test.path("flaky").asBoolean(false)
                                || test.path("retries").asInt(0) > 0
                                || !test.path("retryAttempts").isEmpty());
            case "skipped", "pending", "other" -> TestCase.skipped(suite, name);
            default -> TestCase.failed(suite, name, failure(test, status));
        };
        var place = JsonReports.text(test.path("filePath"), test.path("filepath"))
                .map(file -> Location.of(file.intern(), test.path("line").asInt(0)));
        return outcome.at(place.orElse(null)).lasting(Numbers.millis(test.path("duration")));
    }

    private static Failure failure(JsonNode test, String status) {
        var trace = JsonReports.text(test.path("trace"));
        return JsonReports.text(test.path("message"))
                .or(() -> trace.map(Texts::firstLine))
                .map(message -> Failure.of(null, message.strip(), trace.orElse(message)))
                .orElse(Failures.ofStatus(status));
    }
}
