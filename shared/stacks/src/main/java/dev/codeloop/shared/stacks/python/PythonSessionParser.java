package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The events that CodeLoop's pytest plugin and unittest runner write, one JSON object a line. */
final class PythonSessionParser implements ReportParser {
    private static final Pattern OPENING = Pattern.compile("(?m)^\\{\"event\": ?\"python_session\"");

    @Override
    public String format() {
        return "python_session";
    }

    @Override
    public boolean recognises(String head) {
        return OPENING.matcher(head).find();
    }

    /** A session that crashed gives an incomplete report, not an error, since its results so far are valid. */
    @Override
    public Report parse(ReportSource source) {
        var session = new Session(source);
        JsonReports.forEachLine(source, session::take, line -> {
            if (line.text().startsWith("{\"event\"")) session.damaged = line.number();
        });
        if (!session.opened) throw source.malformed(1, "not the report of a Python test session");
        return Report.ofTests(session.tests).withGap(session.gap());
    }

    private static final class Session {
        private final ReportSource source;
        private final List<TestCase> tests = new ArrayList<>();
        private boolean opened;
        private int collected;
        private int damaged;
        private @Nullable String running;
        private @Nullable JsonNode end;

        Session(ReportSource source) {
            this.source = source;
        }

        void take(JsonNode event) {
            switch (event.path("event").asString("")) {
                case "python_session" -> opened = true;
                case "collected" -> collected += event.path("count").asInt(0);
                case "started" -> running = text(event, "name");
                case "test" -> {
                    tests.add(test(event));
                    running = null;
                }
                case "ended" -> end = event;
                default -> {}
            }
        }

        @Nullable
        String gap() {
            if (end != null)
                return damaged > 0 ? "line " + damaged + " of the runner's report is cut off" : text(end, "gap");
            return "the process ended %s, with %s for %d collected"
                    .formatted(
                            running == null ? "early" : "during " + running,
                            Texts.count(tests.size(), "result"),
                            collected);
        }

        private TestCase test(JsonNode event) {
            var suite = event.path("suite").asString("").intern();
            var name = event.path("name").asString("");
            var failure = event.path("failure");
            var test = switch (event.path("status").asString("")) {
                case "passed" -> TestCase.passed(suite, name);
                case "skipped" -> TestCase.skipped(suite, name);
                case "failed" ->
                    TestCase.failed(
                            suite,
                            name,
                            Failure.of(
                                    text(failure, "type"),
                                    failure.path("message").asString(""),
                                    failure.path("trace").asString("")));
                default -> throw source.malformed(0, "'" + Texts.clip(name, 200) + "' has no known status");
            };
            var file = text(event, "file");
            return test.at(
                            file == null
                                    ? null
                                    : Location.of(
                                            file.intern(), event.path("line").asInt(0)))
                    .lasting(Math.round(event.path("seconds").asDouble(0) * 1000))
                    .retried(event.path("retried").asBoolean(false));
        }

        private static @Nullable String text(JsonNode node, String key) {
            return node.path(key).isString() ? node.path(key).asString() : null;
        }
    }
}
