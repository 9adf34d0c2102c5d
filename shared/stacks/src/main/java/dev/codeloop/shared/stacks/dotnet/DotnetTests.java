package dev.codeloop.shared.stacks.dotnet;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.SimpleCommand;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.engine.stack.UnitFiles;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code dotnet test}, with a TRX report from each test project. */
record DotnetTests(PlanContext context, Mode mode, Framework framework) {

    /** What runs the tests, since each takes its options in another way. */
    enum Mode {
        VSTEST,
        TESTING_PLATFORM_THROUGH_VSTEST,
        TESTING_PLATFORM
    }

    /** On the Testing Platform, a framework brings its own options. MSTest and NUnit keep VSTest's filter. */
    enum Framework {
        XUNIT_3,
        TUNIT,
        OTHER;

        static Framework namedIn(String settings) {
            if (settings.contains("\"xunit.v3")) return XUNIT_3;
            return settings.contains("\"TUnit\"") ? TUNIT : OTHER;
        }
    }

    private static final Pattern THROUGH_VSTEST =
            Pattern.compile("(?i)<TestingPlatformDotnetTestSupport>\\s*true|Sdk=\"MSTest\\.Sdk|Include=\"TUnit\"");
    private static final Pattern KEEPS_VSTEST = Pattern.compile("(?i)<UseVSTest>\\s*true");

    /**
     * Variables that would filter the tests from outside the tree. MSBuild reads any variable as a property, ignoring
     * case.
     */
    private static final Pattern NARROWING_VARIABLE = Pattern.compile(
            "(?i)VSTest(TestCaseFilter|Setting|CLIRunSettings)|RunSettingsFilePath|TestingPlatformCommandLineArguments");

    private static final Pattern ABORTED = Pattern.compile("(?i)^(The active )?test run (was )?(aborted|canceled)");
    private static final Pattern STARTED = Pattern.compile("(?m)^Test run for ");
    private static final Pattern RAN = Pattern.compile("(?m)^\\s*(Passed!|Failed!|Tests succeeded|Test run summary)");
    private static final Pattern NO_TRX_EXTENSION = Pattern.compile("Unknown option '--report-trx'");
    private static final int PLATFORM_FOUND_NO_TESTS = 8;

    static DotnetTests of(PlanContext context) {
        var settings = UnitFiles.under(context.directory(), "{" + DotnetStack.PROJECTS + ",Directory.*.props}").stream()
                .flatMap(file -> TextFiles.peek(file).stream())
                .collect(Collectors.joining("\n"));
        boolean platform = Stream.of(context.directory(), context.root())
                .anyMatch(folder -> TextFiles.peek(folder.resolve("global.json"))
                        .orElse("")
                        .contains("Microsoft.Testing.Platform"));
        var mode = platform
                ? Mode.TESTING_PLATFORM
                : THROUGH_VSTEST.matcher(settings).find()
                                && !KEEPS_VSTEST.matcher(settings).find()
                        ? Mode.TESTING_PLATFORM_THROUGH_VSTEST
                        : Mode.VSTEST;
        return new DotnetTests(context, mode, Framework.namedIn(settings));
    }

    Execution execution(String target) {
        var named = mode == Mode.TESTING_PLATFORM
                ? List.of(target.endsWith("proj") ? "--project" : "--solution", target)
                : List.of(target);
        return execution(
                new SimpleCommand(context.command("dotnet", "test").plus(named).plus("--no-build")), named);
    }

    /** @param target the words that name the solution or project in a rerun */
    Execution execution(SimpleCommand call, List<String> target) {
        var results =
                context.scratch().resolve(Digests.sha256(target.toString()).substring(0, 8));
        var options = new ArrayList<>(separator());
        options.addAll(
                mode == Mode.VSTEST
                        ? List.of("--logger", "trx")
                        : List.of(framework == Framework.XUNIT_3 ? "--report-xunit-trx" : "--report-trx"));
        options.addAll(List.of("--results-directory", results.toString()));
        var rest = call.without("--results-directory");
        if (context.testFilter() != null) {
            options.addAll(selecting(context.testFilter(), "*" + context.testFilter() + "*"));
            rest = rest.without("--filter").without("--ignore-exit-code");
        }
        return Execution.of(
                        withoutFilterVariables(DotnetBuild.quiet(rest.plus(options))), output -> read(output, results))
                .rerunBy(test -> rerun(test, target));
    }

    private Command withoutFilterVariables(Command command) {
        var cleared = command;
        for (var name : context.environment().variables().keySet()) {
            if (NARROWING_VARIABLE.matcher(name).matches()) cleared = cleared.with(name, "");
        }
        return cleared;
    }

    private List<String> separator() {
        return mode == Mode.TESTING_PLATFORM_THROUGH_VSTEST ? List.of("--") : List.of();
    }

    /**
     * The filter options. The exit code for "no tests" is ignored, or the Testing Platform would fail each project in
     * which nothing matches.
     */
    private List<String> selecting(String expression, String methodPattern) {
        if (mode == Mode.VSTEST) return List.of("--filter", expression);
        var filter = switch (framework) {
            case XUNIT_3 -> Stream.of("--filter-method", methodPattern);
            case TUNIT -> Stream.of("--treenode-filter", treePath(methodPattern));
            case OTHER -> Stream.of("--filter", expression);
        };
        return Stream.concat(filter, Stream.of("--ignore-exit-code", Integer.toString(PLATFORM_FOUND_NO_TESTS)))
                .toList();
    }

    /** Any assembly and namespace, then the class if the pattern has one, and the method. */
    private static String treePath(String methodPattern) {
        var names = ("*." + methodPattern).split("\\.", -1);
        return "/*/*/" + names[names.length - 2] + "/" + names[names.length - 1];
    }

    private List<String> rerun(TestCase test, List<String> target) {
        var method = test.name().replaceFirst("(?s) ?\\(.*", "");
        var name = method.startsWith(test.suite()) ? method : test.suite() + "." + method;
        if (!name.matches("[\\p{L}\\w.+]+")) return List.of();
        return context.command("dotnet", "test")
                .plus(target)
                .plus(separator())
                .plus(selecting("FullyQualifiedName~" + name, name))
                .words();
    }

    private StepReading read(StepOutput output, Path results) {
        var log = output.logText();
        var reports = Glob.of("**/*.trx").filesUnder(results).stream()
                .flatMap(file -> output.report(file).stream())
                .map(new TrxParser()::parse)
                .toList();
        var report = Report.merge(reports);
        var missing = report.hasFailedTest() ? Optional.<StepReading>empty() : DotnetBuild.missing(output);
        if (missing.isPresent()) return missing.get();
        if (NO_TRX_EXTENSION.matcher(log).find())
            return Missing.dependency(
                    "the test project cannot write a TRX report",
                    "run `dotnet add package Microsoft.Testing.Extensions.TrxReport` in it");
        long started = STARTED.matcher(log).results().count();
        var gap = BuildLog.lineWith(ABORTED, log).or(() -> Optional.ofNullable(report.gap()));
        if (report.tests().isEmpty() && gap.isEmpty()) {
            if (reports.isEmpty() && RAN.matcher(log).find() && output.exitCode() != PLATFORM_FOUND_NO_TESTS)
                return new StepReading.NoReport("dotnet test wrote no TRX report");
            if (output.succeeded() || output.exitCode() == PLATFORM_FOUND_NO_TESTS)
                return new StepReading.NoTests("no test was found");
            return StepReading.of(Report.ofFindings(BuildLog.findings(output)));
        }
        var unreported = started > reports.size()
                ? "%d test assemblies started, but %d reported".formatted(started, reports.size())
                : null;
        return StepReading.of(placed(report).withGap(gap.orElse(unreported)));
    }

    /** Adds each test's file. TRX names only the class, and by convention the file has the same name. */
    private Report placed(Report report) {
        var files = UnitFiles.byStem(context.directory(), "*.{cs,fs,vb}");
        return report.withTests(report.tests().stream()
                .map(test -> {
                    var file = files.get(test.suite().replaceFirst("\\+.*", "").replaceFirst(".*\\.", ""));
                    return file == null ? test : test.at(Location.of(file.toString()));
                })
                .toList());
    }
}
