package dev.codeloop.shared.stacks.dart;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.SimpleCommand;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/** {@code dart test} and {@code flutter test}, with a JSON report beside the project's own reporter. */
record DartTests(PlanContext context, String program) {

    private static final int NO_TESTS = 79;
    private static final Pattern NAME = Pattern.compile("(?m)^name:\\s*['\"]?(\\w+)");
    private static final Pattern TERSE_FRAME = Pattern.compile("(?m)^(\\S+\\.dart) (\\d+):(\\d+) +.*$");
    private static final Pattern VM_FRAME = Pattern.compile("(?m)^#\\d+ +.* \\((\\S+\\.dart):(\\d+)(?::\\d+)?\\)$");

    Execution execution(SimpleCommand call) {
        var report = context.scratch().resolve("tests.jsonl");
        var options = new ArrayList<>(List.of("--file-reporter=json:" + report));
        if (context.testFilter() != null) options.add("--name=" + context.testFilter());
        return Execution.of(call.plus(options), output -> read(output, report)).rerunBy(this::rerun);
    }

    private StepReading read(StepOutput output, Path file) {
        var source = output.report(file).filter(written -> !written.head().isBlank());
        var report = source.map(new DartJsonParser()::parse).orElse(Report.EMPTY);
        if (report.tests().isEmpty() && output.exitCode() == NO_TESTS)
            return new StepReading.NoTests("no test was found");
        if (source.isEmpty()) return new StepReading.NoReport(program + " test wrote no report");
        var focused = new AtomicBoolean();
        JsonReports.forEachLine(
                source.get(),
                event -> {
                    if (event.at("/test/metadata/skipReason").asString("").equals("does not have \"solo\""))
                        focused.set(true);
                },
                line -> {});
        var name = NAME.matcher(
                TextFiles.peek(context.directory().resolve(DartStack.FILE)).orElse(""));
        var ownPackage = "package:" + (name.find() ? name.group(1) : "") + "/";
        var placed = report.withTests(
                report.tests().stream().map(test -> withPaths(test, ownPackage)).toList());
        return StepReading.of(focused.get() ? placed.withGap("a test marked solo keeps others from running") : placed);
    }

    /**
     * Converts Dart's frames, which name libraries, to file paths. Only the package's own libraries are in the project.
     */
    private static TestCase withPaths(TestCase test, String ownPackage) {
        var failure = test.failure();
        if (failure == null) return test;
        var trace = VM_FRAME.matcher(TERSE_FRAME.matcher(failure.trace()).replaceAll("    at $1:$2:$3"))
                .replaceAll("    at $1:$2:1")
                .replace(ownPackage, "lib/");
        var place = failure.location() == null
                ? null
                : failure.location().inFile(failure.location().file().replace(ownPackage, "lib/"));
        return test.failing(new Failure(
                Objects.requireNonNullElse(failure.type(), "Error"),
                failure.message(),
                trace,
                failure.expected(),
                failure.actual(),
                place));
    }

    private List<String> rerun(TestCase test) {
        var file = PathNames.fromTool(context.directory(), context.directory(), test.suite());
        if (!file.endsWith(".dart")) return List.of();
        return test.name().startsWith("loading ") || test.name().equals(test.suite())
                ? List.of(program, "test", file)
                : List.of(program, "test", file, "--plain-name=" + test.name());
    }
}
