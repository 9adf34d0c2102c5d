package dev.codeloop.shared.stacks.dart;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.LineReader;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Failures;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.PrintedOutput;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The events of {@code dart test --reporter json} and {@code flutter test --machine}. A test's suite is its file. */
final class DartJsonParser implements ReportParser {
    private static final Pattern SIGN =
            Pattern.compile("(?m)^\\{.{0,200}\"(?:protocolVersion\": ?\"0\\.|type\": ?\"(?:testDone|allSuites)\")");
    private static final Pattern EVENT = Pattern.compile("\\{\"(?:protocolVersion|suite|test|testID|group|success)\":");
    private static final Pattern COMPILER_ERROR = Pattern.compile(
            "(?m)^(?:Failed to load \"[^\"\\n]*\": )?(\\S.{0,500}?\\.dart):(\\d{1,9}):(\\d{1,9}): Error: (.*)");
    private static final Pattern CAUGHT =
            Pattern.compile("(?s)The following (\\w+)[^:]{0,300}:\\n(.*?)(?:\\n\\s*When the exception was thrown|\\z)");

    @Override
    public String format() {
        return "dart";
    }

    @Override
    public boolean recognises(String head) {
        return SIGN.matcher(head).find();
    }

    @Override
    public Report parse(ReportSource source) {
        var events = new Events();
        JsonReports.forEachLine(source, events::take, line -> {
            if (EVENT.matcher(line.text()).lookingAt() && line.text().length() < LineReader.LINE_LIMIT / 2) {
                throw source.malformed(line.number(), "the event is cut off or malformed");
            }
        });
        if (!events.seen) throw source.malformed(1, "it holds no event of Dart's JSON reporter");
        events.endRun();
        return Report.merge(events.runs);
    }

    /** One started test. It accepts errors even after it has ended, since they can arrive late. */
    private static final class Attempt {
        TestCase test;
        final long started;
        boolean done;
        boolean hidden;

        @Nullable
        PrintedOutput printed;

        @Nullable
        Failure error;

        Attempt(TestCase test, long started) {
            this.test = test;
            this.started = started;
        }

        void print(String message) {
            if (done) return;
            if (printed == null) printed = new PrintedOutput();
            printed.addLine(message);
        }

        void raise(JsonNode event) {
            if (error == null) error = failure(event, printed == null ? "" : printed.text());
            if (done && test.failure() == null) test = test.failing(error);
        }

        void end(JsonNode event) {
            var result = event.path("result").asString("");
            if (!result.equals("success")) test = test.failing(error == null ? Failures.ofStatus(result) : error);
            else if (event.path("skipped").asBoolean(false))
                test = TestCase.skipped(test.suite(), test.name()).at(test.location());
            test = test.retried(error != null).lasting(event.path("time").asLong(0) - started);
            hidden = event.path("hidden").asBoolean(false);
            done = true;
            printed = null;
            error = null;
        }
    }

    private static final class Events {
        private final List<Report> runs = new ArrayList<>();
        private final Map<Integer, String> suites = new HashMap<>();
        private final Map<Integer, Attempt> attempts = new LinkedHashMap<>();
        private @Nullable JsonNode verdict;
        private boolean seen;

        void take(JsonNode event) {
            var attempt = Optional.ofNullable(attempts.get(event.path("testID").asInt(-1)));
            switch (event.path("type").asString("")) {
                case "start" -> {
                    if (!event.has("protocolVersion")) return;
                    if (seen) endRun();
                }
                case "suite" ->
                    suites.put(
                            event.path("suite").path("id").asInt(-1),
                            JsonReports.text(event.path("suite").path("path")).orElse(""));
                case "testStart" -> start(event.path("test"), event.path("time").asLong(0));
                case "print" ->
                    attempt.ifPresent(
                            running -> running.print(event.path("message").asString("")));
                case "error" -> attempt.ifPresent(running -> running.raise(event));
                case "testDone" ->
                    attempt.orElseGet(() -> unannounced(event.path("testID").asInt(-1)))
                            .end(event);
                case "done" -> verdict = event;
                default -> {}
            }
            seen |= event.has("protocolVersion") || !attempts.isEmpty();
        }

        /** A widget test's {@code line} is inside Flutter; {@code root_line} is the call in the test's own file. */
        private void start(JsonNode test, long time) {
            var file = suites.getOrDefault(test.path("suiteID").asInt(-1), "");
            int line = test.path(test.hasNonNull("root_line") ? "root_line" : "line")
                    .asInt(0);
            var declared = TestCase.passed(file, test.path("name").asString(""))
                    .at(file.isEmpty() ? null : Location.of(file, line));
            attempts.put(test.path("id").asInt(-1), new Attempt(declared, time));
        }

        private Attempt unannounced(int id) {
            return attempts.computeIfAbsent(id, key -> new Attempt(TestCase.passed("", "test " + id), 0));
        }

        void endRun() {
            var tests = new ArrayList<TestCase>();
            for (var attempt : attempts.values()) {
                if (attempt.done && (!attempt.hidden || attempt.test.failure() != null)) tests.add(attempt.test);
                else if (!attempt.done && attempt.error != null) tests.add(attempt.test.failing(attempt.error));
            }
            runs.add(Report.ofTests(tests).withGap(gap(tests)));
            suites.clear();
            attempts.clear();
            verdict = null;
        }

        private @Nullable String gap(List<TestCase> tests) {
            var unfinished =
                    attempts.values().stream().filter(attempt -> !attempt.done).findFirst();
            if (unfinished.isPresent())
                return "the run ended during " + unfinished.get().test.fullName();
            if (verdict == null) return "the report ends before the run did";
            boolean explained =
                    verdict.path("success").asBoolean(false) || tests.isEmpty() || Failures.anyFrom(tests, 0);
            return explained ? null : "it says that the run did not succeed, although no test failed";
        }
    }

    private static Failure failure(JsonNode event, String printed) {
        var message = JsonReports.text(event.path("error")).orElse("").strip();
        var trace = JsonReports.text(event.path("stackTrace")).orElse("").strip();
        var compiler = COMPILER_ERROR.matcher(message);
        if (message.startsWith("Failed to load") && compiler.find()) {
            return Failure.of(Failure.COMPILE_ERROR, compiler.group(4), message)
                    .at(new Location(
                            compiler.group(1), Numbers.whole(compiler.group(2)), Numbers.whole(compiler.group(3))));
        }
        // Flutter prints a widget test's exception, and reports only that there was one.
        var caught = CAUGHT.matcher(Texts.plain(printed));
        if (message.startsWith("Test failed. See exception logs above") && caught.find()) {
            return Failure.of(
                    caught.group(1),
                    caught.group(2).strip(),
                    Texts.plain(printed).strip());
        }
        return Failure.of(event.path("isFailure").asBoolean(false) ? "TestFailure" : null, message, trace);
    }
}
