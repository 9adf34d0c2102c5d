package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.PathNames;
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
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/**
 * What Playwright Test's {@code json} reporter writes. A test's suite is its file. Its name is its nested titles,
 * followed by its project in square brackets. It counts once for each project.
 */
final class PlaywrightJsonParser implements ReportParser {
    private static final Pattern START = Pattern.compile("(?m)^\\{\\s*\"config\"\\s*:");

    @Override
    public String format() {
        return "playwright";
    }

    @Override
    public boolean recognises(String head) {
        return JsonReports.hasKeys(head, "config", "forbidOnly", "rootDir")
                || JsonReports.hasKeys(head, "suites", "specs", "expectedStatus");
    }

    @Override
    public Report parse(ReportSource source) {
        return JsonReports.readAmidLog(
                source, START, "not a Playwright report: it has no list \"suites\"", json -> new Run(json).read());
    }

    private static final class Run {
        private final JsonParser json;
        private final List<TestCase> tests = new ArrayList<>();
        private @Nullable String gap;

        Run(JsonParser json) {
            this.json = json;
        }

        Optional<Report> read() {
            var run = JsonReports.readObject(json, Map.of("suites", () -> readSuite(true)), "config", "errors");
            if (!run.path("suites").isArray()) return Optional.empty();
            JsonReports.text(run.path("config").path("rootDir"))
                    .ifPresent(root -> tests.replaceAll(test -> below(root, test)));
            run.path("errors").forEach(this::readGlobalError);
            // Tests after a failure in a serial group never run. The failure explains that, so no gap is reported.
            return Optional.of(Report.ofTests(tests).withGap(Failures.anyFrom(tests, 0) ? null : gap));
        }

        /** The outermost suite is a file, whose title the names leave out. */
        private void readSuite(boolean isFile) {
            int first = tests.size();
            var suite = JsonReports.readObject(
                    json, Map.of("suites", () -> readSuite(false), "specs", () -> readSpec(JsonReports.tree(json))));
            JsonReports.text(suite.path("title"))
                    .filter(title -> !isFile)
                    .ifPresent(title -> tests.subList(first, tests.size())
                            .replaceAll(test -> new TestCase(
                                    test.suite(),
                                    title + " > " + test.name(),
                                    test.status(),
                                    test.flaky(),
                                    test.durationMs(),
                                    test.location(),
                                    test.failure())));
        }

        private void readSpec(JsonNode spec) {
            var file = spec.path("file").asString("").intern();
            for (var test : spec.path("tests")) {
                var name = spec.path("title").asString("")
                        + JsonReports.text(test.path("projectName"))
                                .map(project -> " [" + project + "]")
                                .orElse("");
                long millis = test.path("results")
                        .valueStream()
                        .mapToLong(result -> Numbers.millis(result.path("duration")))
                        .sum();
                tests.add(outcome(file, name, test)
                        .at(
                                file.isEmpty()
                                        ? null
                                        : Location.of(file, spec.path("line").asInt(0)))
                        .lasting(millis));
            }
        }

        private TestCase outcome(String file, String name, JsonNode test) {
            var status = test.path("status").asString("");
            var expected = test.path("expectedStatus").asString("passed");
            var last = test.path("results").path(test.path("results").size() - 1);
            if (status.equals("skipped")) {
                if (!expected.equals("skipped") && gap == null) gap = name + " did not run to its end";
                return TestCase.skipped(file, name);
            }
            if (status.equals("expected") || status.equals("flaky")) {
                return expected.equals("passed")
                        ? TestCase.passed(file, name).retried(status.equals("flaky"))
                        : TestCase.skipped(file, name);
            }
            if (last.path("status").asString("").equals("passed"))
                return TestCase.failed(file, name, Failure.of("it was expected to fail, but passed"));
            var error = test.path("results")
                    .valueStream()
                    .filter(result ->
                            result.has("error") || !result.path("errors").isEmpty())
                    .reduce((earlier, later) -> later);
            return TestCase.failed(
                    file,
                    name,
                    error.map(PlaywrightJsonParser::failureOfAttempt)
                            .orElse(Failures.ofStatus(last.path("status").asString(status))));
        }

        /** A file that did not load, or a setup or web server that failed. */
        private void readGlobalError(JsonNode error) {
            var failure = failure(error);
            if (failure.message().matches("(?s)(Error: )?No tests found.*")) return;
            var place = place(error.path("location"));
            var name = place.map(location -> PathNames.fileName(location.file().replace('\\', '/')))
                    .orElse("an error outside of tests");
            tests.add(TestCase.failed(name, name, failure).at(place.orElse(null)));
        }
    }

    private static TestCase below(String root, TestCase test) {
        var place = test.location();
        return place == null ? test : test.at(place.inFile((root + "/" + place.file()).intern()));
    }

    /** A timeout has no location of its own, so it takes that of the action that it interrupted. */
    private static Failure failureOfAttempt(JsonNode result) {
        var failure = failure(
                result.has("error")
                        ? result.path("error")
                        : result.path("errors").path(0));
        if (failure.location() != null) return failure;
        return failure.at(result.path("errors")
                .valueStream()
                .flatMap(error -> place(error.path("location")).stream())
                .findFirst()
                .orElse(null));
    }

    private static Failure failure(JsonNode error) {
        var failure = JsErrors.failure(JsonReports.text(error.path("stack"), error.path("message"), error.path("value"))
                .orElse(""));
        return failure.at(place(error.path("location")).orElse(failure.location()));
    }

    private static Optional<Location> place(JsonNode location) {
        return JsonReports.text(location.path("file"))
                .map(file -> new Location(
                        file,
                        location.path("line").asInt(0),
                        location.path("column").asInt(0)));
    }
}
