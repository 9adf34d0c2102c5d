package dev.codeloop.shared.stacks.cmake;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.SimpleCommand;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs CTest. Its JUnit XML gives no reason for a failure and reports a missing program as skipped, so it needs its own
 * reader.
 */
record CTest(PlanContext context, Path folder) {

    private static final int KEPT_OUTPUT = 200_000;
    private static final int MESSAGE_LINES = 8;
    private static final Pattern VERDICT =
            Pattern.compile("(?m)^\\s*\\d+/\\d+ Test +#\\d+: (.+?) \\.*\\*\\*\\*(.+?) +[\\d.]+ sec$");
    private static final Pattern DECLARED = Pattern.compile(
            "(?m)^\\s*set_tests_properties\\((?:\\[=*\\[(.+?)]=*]|(\\S+)) PROPERTIES .*_BACKTRACE_TRIPLES \"(?:[^\"]*;)??([^;\"]*CMakeLists\\.txt);(\\d{1,9});");
    private static final Pattern ERROR_LINE = Pattern.compile(
            "(?i)\\.\\w+[:(]\\d+.*(fail|error|assert|fatal)|assert.*\\.\\w+\\W+(line )?\\d|^unknown file: Failure|terminate called|Sanitizer");
    private static final Pattern MSVC_OR_BSD_PLACE = Pattern.compile("(\\.\\w+)(?:\\((\\d+)\\)|, line (\\d+))");

    Execution execution() {
        return execution(new SimpleCommand(ctest()));
    }

    private Command ctest() {
        return context.command(
                "ctest",
                "--test-dir",
                PathNames.relative(context.directory(), folder),
                "-C",
                "Debug",
                "--output-on-failure");
    }

    Execution execution(SimpleCommand call) {
        var report = context.scratch().resolve("ctest.xml");
        var options = new ArrayList<>(List.of(
                "--output-junit", report.toString(), "--test-output-size-passed", Integer.toString(KEPT_OUTPUT)));
        if (context.testFilter() != null) options.addAll(List.of("-R", context.testFilter()));
        var base = call.command().shellLine().isEmpty()
                ? ctest().words()
                : List.of(call.command().display().strip().split("\\s+"));
        // Override GoogleTest's filter and shard variables, which could narrow the run from outside the tree.
        var whole = call.plus(options)
                .with("GTEST_FILTER", "*")
                .with("GTEST_TOTAL_SHARDS", "1")
                .with("GTEST_SHARD_INDEX", "0");
        return Execution.of(whole, output -> read(output, report))
                .rerunBy(test -> Stream.concat(
                                base.stream(),
                                Stream.of("-R", "^" + test.name().replaceAll("[\\\\.+*?()|\\[\\]^$]", "\\\\$0") + "$"))
                        .toList());
    }

    private StepReading read(StepOutput output, Path file) {
        var log = output.logText();
        var source = output.report(file);
        if (log.contains("No tests were found") && !log.contains(" Test "))
            return new StepReading.NoTests("CTest found no test");
        if (source.isEmpty()) return new StepReading.NoReport("CTest wrote no report");
        var verdicts = new HashMap<String, String>();
        VERDICT.matcher(log).results().forEach(line -> verdicts.put(line.group(1), line.group(2)));
        var places = declarations();
        var parts = new ArrayList<Report>();
        XmlCursor.read(
                source.get(),
                suite -> suite.forEachChild(element -> {
                    if (element.name().equals("testcase")) parts.add(test(element, verdicts, places));
                }));
        return StepReading.of(Report.merge(parts));
    }

    private static Report test(XmlCursor element, Map<String, String> verdicts, Map<String, Location> places) {
        var name = element.attribute("name").orElse("");
        var status = element.attribute("status").orElse("");
        long millis = element.attribute("time").map(Numbers::secondsAsMillis).orElse(0L);
        var childTexts = new HashMap<String, String>();
        element.forEachChild(child -> childTexts.put(
                child.name(),
                child.name().equals("skipped") ? child.attribute("message").orElse("") : child.text()));
        var printed = childTexts.getOrDefault("system-out", "");
        boolean ranNothing =
                printed.contains("[==========] Running 0 tests") || printed.contains("[  PASSED  ] 0 tests");
        TestCase test;
        if (status.equals("disabled")
                || childTexts.getOrDefault("skipped", "").startsWith("SKIP_")
                || (status.equals("run") && ranNothing)) test = TestCase.skipped("", name);
        else if (status.equals("run")) test = TestCase.passed("", name).retried(verdicts.containsKey(name));
        else test = TestCase.failed("", name, failure(verdicts.getOrDefault(name, "Failed"), printed, millis));
        boolean cutShort = status.equals("run")
                && printed.contains("[==========] Running ")
                && !printed.contains("[  PASSED  ]")
                && printed.length() < KEPT_OUTPUT / 2;
        return Report.ofTests(List.of(test.lasting(millis).at(places.get(name))))
                .withGap(cutShort ? name + " exited before GoogleTest had run all its tests" : null);
    }

    private static Failure failure(String verdict, String printed, long millis) {
        var trace = MSVC_OR_BSD_PLACE.matcher(printed).replaceAll("$1:$2$3");
        if (verdict.startsWith("Timeout")) return Failure.of("Timeout", "timed out after " + millis + " ms", trace);
        var lines = trace.lines().filter(line -> !line.isBlank()).toList();
        var fromError = lines.stream()
                .dropWhile(line -> !ERROR_LINE.matcher(Texts.clip(line, 1000)).find())
                .toList();
        var relevant = fromError.isEmpty()
                ? lines.subList(Math.max(0, lines.size() - MESSAGE_LINES), lines.size())
                : fromError;
        var message = relevant.stream()
                .limit(MESSAGE_LINES)
                .takeWhile(line -> fromError.isEmpty() || !line.startsWith("[  FAILED  ]"))
                .collect(Collectors.joining("\n"))
                .replaceFirst("\\A(unknown file|.{0,500}?\\.\\w+:\\d+): ?(Failure\\n)?", "");
        boolean crashed = !verdict.startsWith("Failed") && !message.contains("Assertion");
        var type = crashed
                ? verdict.replace("Exception: ", "")
                : message.matches("(?s)(Unknown )?C\\+\\+ exception.*") ? "exception" : null;
        return Failure.of(
                type,
                message.isEmpty() ? "the test program failed and printed nothing" : message,
                fromError.isEmpty() ? trace : String.join("\n", fromError));
    }

    /** Where a {@code CMakeLists.txt} adds each test. */
    private Map<String, Location> declarations() {
        var places = new HashMap<String, Location>();
        for (var file : Glob.of("**/CTestTestfile.cmake").filesUnder(folder)) {
            DECLARED.matcher(TextFiles.peek(file).orElse(""))
                    .results()
                    .forEach(found -> places.put(
                            Objects.requireNonNullElse(found.group(1), found.group(2)),
                            Location.of(found.group(3), Numbers.whole(found.group(4)))));
        }
        return places;
    }
}
