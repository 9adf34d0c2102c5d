package dev.codeloop.shared.stacks.dotnet;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.engine.report.Failures;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** NUnit's XML, in version 3 and in the version 2 that Pester and older runners write. */
final class NUnitParser implements ReportParser {
    private static final Set<String> ROOTS = Set.of("test-run", "test-results", "test-suite");
    private static final Set<String> PASSED = Set.of("passed", "success", "warning");
    private static final Set<String> SKIPPED = Set.of("skipped", "ignored", "inconclusive", "explicit");
    private static final Set<String> FAILED =
            Set.of("failed", "failure", "error", "cancelled", "notrunnable", "invalid");

    @Override
    public String format() {
        return "nunit";
    }

    @Override
    public boolean recognises(String head) {
        return ROOTS.contains(XmlCursor.rootName(head));
    }

    @Override
    public Report parse(ReportSource source) {
        var tests = new ArrayList<TestCase>();
        XmlCursor.read(source, ROOTS, "an NUnit", root -> readSuite(root, "", tests));
        return Report.ofTests(tests);
    }

    private static void readSuite(XmlCursor suite, String outer, List<TestCase> tests) {
        var name = suite.attribute("fullname").or(() -> suite.attribute("name")).orElse(outer);
        var holder = suite.attribute("type").orElse("").matches("Parameterized(Method|Test)|Theory|GenericMethod")
                ? outer
                : name;
        boolean failed = FAILED.contains(result(suite));
        int first = tests.size();
        var own = new ArrayList<Failure>();
        suite.forEachChild(child -> {
            switch (child.name()) {
                case "test-suite", "results" -> readSuite(child, holder, tests);
                case "test-case" -> tests.add(readCase(child, holder));
                case "failure", "reason" -> own.add(readFailure(child));
                default -> {}
            }
        });
        if (failed && !Failures.anyFrom(tests, first)) {
            var shown = name.isEmpty() ? "the test run" : name;
            tests.add(TestCase.failed(shown, shown, own.isEmpty() ? Failures.UNEXPLAINED : own.get(0)));
        }
    }

    private static TestCase readCase(XmlCursor element, String suite) {
        var name = element.attribute("name")
                .or(() -> element.attribute("fullname"))
                .orElse(suite);
        var result = result(element);
        long millis = element.attribute("duration")
                .or(() -> element.attribute("time"))
                .map(Numbers::secondsAsMillis)
                .orElse(0L);
        var failures = new ArrayList<Failure>();
        element.forEachChild(child -> {
            if (child.name().equals("failure") || child.name().equals("reason")) failures.add(readFailure(child));
        });
        var test = SKIPPED.contains(result) ? TestCase.skipped(suite, name) : TestCase.passed(suite, name);
        if (!SKIPPED.contains(result) && !PASSED.contains(result))
            test = test.failing(failures.isEmpty() ? Failures.ofStatus(result) : failures.get(0));
        return Failures.inClass(suite, test.lasting(millis));
    }

    /** Before version 2.5 there were only the flags {@code executed} and {@code success}. */
    private static String result(XmlCursor element) {
        if (element.attribute("label").orElse("").equals("Invalid")) return "invalid";
        return element.attribute("result")
                .or(() -> element.attribute("executed")
                        .filter("false"::equalsIgnoreCase)
                        .map(flag -> "skipped"))
                .or(() -> element.attribute("success").map(flag -> flag.equalsIgnoreCase("true") ? "passed" : "failed"))
                .orElse("")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("[:(].*", "");
    }

    private static Failure readFailure(XmlCursor element) {
        var parts = element.childTexts();
        return Failures.ofDotNet(null, parts.getOrDefault("message", ""), parts.getOrDefault("stack-trace", ""));
    }
}
