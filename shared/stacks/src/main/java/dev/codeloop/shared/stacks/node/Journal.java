package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The events that one test runner's process recorded through {@code journal.cjs}. */
final class Journal {
    /**
     * How the runner was started.
     *
     * @param script the name of the innermost script; empty if there was none
     * @param variables what that script assigns, as {@code NAME=value}
     * @param args for {@code node}
     */
    record Launch(String runner, Path directory, String script, List<String> variables, List<String> args) {}

    /** @param select the runner's arguments that pick the test */
    record Selection(Launch launch, List<String> select) {}

    private final Path root;
    private final List<TestCase> tests = new ArrayList<>();
    private final Map<TestCase, Selection> selections = new HashMap<>();
    private Launch launch;
    private @Nullable String gap;
    private boolean begun;
    private boolean ended;
    private int exitCode;
    private String exitCaller = "";

    private Journal(Path root) {
        this.root = root;
        this.launch = new Launch("the runner", root, "", List.of(), List.of());
    }

    static Journal read(ReportSource source, Path root) {
        var journal = new Journal(root);
        JsonReports.forEachLine(
                source,
                journal::accept,
                line -> journal.gap = "line " + line.number() + " of the runner's report is cut off");
        return journal;
    }

    /** Whether nothing was recorded, as when a script only imports a runner or asks for its version. */
    boolean isBlank() {
        return !begun && tests.isEmpty() && gap == null && exitCode == 0 && exitCaller.isEmpty();
    }

    Map<TestCase, Selection> selections() {
        return selections;
    }

    /** @param scriptSucceeded whether the script around the runner exited with 0 */
    Report report(boolean scriptSucceeded) {
        var report = Report.ofTests(tests);
        if (gap != null) return report.withGap(gap);
        if (!ended && !exitCaller.isEmpty())
            return report.withGap("process.exit(" + exitCode + ") at " + exitCaller + " ended the run early");
        if (!ended && begun) return report.withGap(launch.runner() + " ended before its tests had finished");
        if (exitCode != 0 && scriptSucceeded && !report.hasFailedTest())
            return report.withGap(launch.runner() + " exited with " + exitCode + ", which the script ignores");
        return report;
    }

    private void accept(JsonNode event) {
        switch (event.path("event").asString("")) {
            case "start" ->
                launch = new Launch(
                        event.path("runner").asString(""),
                        root.resolve(event.path("directory").asString("")),
                        event.path("script").asString(""),
                        strings(event.path("variables")),
                        strings(event.path("args")));
            case "begin" -> begun = true;
            case "test" -> add(event);
            case "gap" ->
                gap = Objects.requireNonNullElse(gap, event.path("reason").asString(""));
            case "end" -> ended = true;
            case "exit" -> {
                exitCode = event.path("code").asInt(0);
                exitCaller = event.path("caller").asString("");
            }
            default -> gap = "the runner's report holds an unknown event";
        }
    }

    private void add(JsonNode event) {
        var file = event.path("file").asString("");
        var suite = file.isEmpty() ? "" : PathNames.fromTool(root, launch.directory(), file);
        var titles = strings(event.path("titles"));
        var name = titles.isEmpty() ? suite : String.join(" > ", titles);
        var outcome = switch (event.path("status").asString("")) {
            case "passed" ->
                TestCase.passed(suite, name).retried(event.path("flaky").asBoolean(false));
            case "skipped" -> TestCase.skipped(suite, name);
            default -> TestCase.failed(suite, name, failure(event.path("fault")));
        };
        var test = outcome.lasting(Math.round(event.path("millis").asDouble(0)))
                .at(
                        file.isEmpty()
                                ? null
                                : Location.of(
                                        root.resolve(suite).toString(),
                                        event.path("line").asInt(0)));
        tests.add(test);
        if (event.has("select")) selections.put(test, new Selection(launch, strings(event.path("select"))));
    }

    private Failure failure(JsonNode fault) {
        var failure = JsErrors.failure(fault.path("text").asString(""));
        var place = Optional.ofNullable(failure.location())
                .or(() -> ImportSite.of(failure.message()))
                .map(known -> known.inFile(root.resolve(PathNames.fromTool(root, launch.directory(), known.file()))
                        .toString()));
        var placed = failure.at(place.orElse(null));
        return fault.has("expected")
                ? placed.comparing(
                        fault.path("expected").asString(""),
                        fault.path("actual").asString(""))
                : placed;
    }

    private static List<String> strings(JsonNode array) {
        return array.valueStream().map(value -> value.asString("")).toList();
    }
}
