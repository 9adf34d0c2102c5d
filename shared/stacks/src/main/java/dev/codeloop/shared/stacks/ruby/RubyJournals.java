package dev.codeloop.shared.stacks.ruby;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Reads what {@code codeloop_journal.rb} recorded, a file for each run of a test framework. */
final class RubyJournals {

    /**
     * @param arguments the runner's arguments that select one test
     */
    record Selection(String runner, List<String> arguments) {}

    private static final Pattern STALE_LOCK =
            Pattern.compile("frozen mode is set|in deployment mode after changing|Your bundle only supports platforms");

    private final Path folder;
    private final Path directory;
    private final Map<TestCase, Selection> selections = new ConcurrentHashMap<>();

    RubyJournals(Path folder, Path directory) {
        this.folder = folder;
        this.directory = directory;
    }

    StepReading read(StepOutput output) {
        var runs = Glob.of("*.jsonl").filesUnder(folder).stream()
                .flatMap(file -> output.report(file).stream())
                .map(this::run)
                .toList();
        if (runs.isEmpty()) {
            return !output.succeeded() && STALE_LOCK.matcher(output.logText()).find()
                    ? Missing.dependency(
                            "the lock file does not match the Gemfile",
                            "run `bundle install`, or verify with --install")
                    : new StepReading.NoReport("the command ran no test of RSpec, Minitest or test-unit");
        }
        var report = Report.merge(runs);
        // Newer runners fail when a filter matches nothing.
        return report.tests().isEmpty() && report.gap() == null
                ? new StepReading.NoTests("no test was found")
                : StepReading.of(report);
    }

    Optional<Selection> selectionOf(TestCase test) {
        return Optional.ofNullable(selections.get(test));
    }

    private Report run(ReportSource source) {
        var tests = new ArrayList<TestCase>();
        var gaps = new ArrayList<String>();
        var seen = new HashSet<String>();
        JsonReports.forEachLine(
                source,
                event -> {
                    var kind = event.path("event").asString("");
                    seen.add(kind);
                    if (kind.equals("test")) tests.add(test(event));
                    if (kind.equals("gap")) gaps.add(event.path("reason").asString(""));
                },
                line -> gaps.add("line " + line.number() + " of the runner's report is cut off"));
        if (!seen.contains("end"))
            gaps.add("the process ended before its tests did, after " + Texts.count(tests.size(), "result"));
        return Report.ofTests(tests).withGap(gaps.isEmpty() ? null : gaps.get(0));
    }

    private TestCase test(JsonNode event) {
        var file = PathNames.fromTool(directory, directory, event.path("file").asString(""));
        var suite = event.path("suite").asString(file);
        var name = event.path("name").asString(suite);
        var failure = event.path("failure");
        var outcome = switch (event.path("status").asString("")) {
            case "passed" ->
                TestCase.passed(suite, name).retried(event.path("retried").asBoolean(false));
            case "skipped" -> TestCase.skipped(suite, name);
            default ->
                TestCase.failed(
                        suite,
                        name,
                        Failure.of(
                                failure.path("type").asString(""),
                                failure.path("message").asString(""),
                                failure.path("trace").asString("")));
        };
        var test = outcome.at(
                        file.isEmpty()
                                ? null
                                : Location.of(file, event.path("line").asInt(0)))
                .lasting(Math.round(event.path("seconds").asDouble(0) * 1000));
        if (test.failure() != null && event.has("select")) {
            selections.put(
                    test,
                    new Selection(
                            event.path("runner").asString(""),
                            event.path("select")
                                    .valueStream()
                                    .map(word -> word.asString(""))
                                    .toList()));
        }
        return test;
    }
}
