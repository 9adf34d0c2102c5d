package dev.codeloop.shared.engine.format;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Failures;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JUnit XML, in the dialects of Surefire, Gradle, PHPUnit, CTest, GoogleTest and many others. */
public final class JUnitXmlParser implements ReportParser {
    private static final Set<String> ROOTS = Set.of("testsuites", "testsuite", "testcase");
    private static final Set<String> NOT_RUN =
            Set.of("skipped", "skip", "notrun", "disabled", "ignored", "pending", "suppressed", "untested");
    private static final Set<String> FAILED = Set.of(
            "failed",
            "fail",
            "failure",
            "error",
            "broken",
            "timeout",
            "timedout",
            "crashed",
            "aborted",
            "interrupted",
            "cancelled");

    @Override
    public String format() {
        return "junit";
    }

    @Override
    public boolean recognises(String head) {
        return ROOTS.contains(XmlCursor.rootName(head));
    }

    @Override
    public Report parse(ReportSource source) {
        var tests = new ArrayList<TestCase>();
        var unlisted = new ArrayList<String>();
        XmlCursor.read(source, ROOTS, "a JUnit", root -> {
            if (root.name().equals("testcase")) readCase(root, "", null, tests);
            else readSuite(root, null, tests, unlisted);
        });
        return Report.ofTests(tests)
                .withGap(
                        unlisted.isEmpty()
                                ? null
                                : "the suite '" + Texts.clip(unlisted.get(0), 200)
                                        + "' counts failures but lists no test");
    }

    /**
     * @param unlisted collects the suites that count failures in their attributes but list no test
     */
    private static void readSuite(
            XmlCursor suite, @Nullable String outerFile, List<TestCase> tests, List<String> unlisted) {
        boolean countsFailures =
                Stream.of("failures", "errors").map(suite::number).anyMatch(count -> count != null && count > 0);
        var announced = suite.number("tests");
        var name = suite.attribute("name").orElse("");
        var file = suite.attribute("file").orElse(outerFile);
        int first = tests.size();
        var own = new ArrayList<Failure>();
        suite.forEachChild(child -> {
            switch (child.name()) {
                case "testsuite", "testsuites" -> readSuite(child, file, tests, unlisted);
                case "testcase" -> readCase(child, name, file, tests);
                case "failure", "error" -> own.add(readFailure(child));
                default -> {}
            }
        });
        if (announced != null) joinAttempts(tests.subList(first, tests.size()), announced);
        if (!own.isEmpty() && !Failures.anyFrom(tests, first)) tests.add(TestCase.failed(name, name, own.get(0)));
        if (countsFailures && tests.size() == first) unlisted.add(name);
    }

    /**
     * Merges the attempts of retried tests. Some runners write each retried attempt as a case with no result, and leave
     * it out of the suite's count. Only such cases are dropped, so two tests that share a name cannot hide a failure.
     */
    private static void joinAttempts(List<TestCase> cases, int announced) {
        if (cases.size() <= announced) return;
        var last = new HashMap<String, Integer>();
        for (int at = 0; at < cases.size(); at++) last.put(cases.get(at).fullName(), at);
        if (last.size() > announced) return;
        var retried = new HashSet<String>();
        var joined = new ArrayList<TestCase>();
        for (int at = 0; at < cases.size(); at++) {
            var test = cases.get(at);
            if (test.status() == TestStatus.PASSED && at < last.getOrDefault(test.fullName(), at))
                retried.add(test.fullName());
            else joined.add(test.retried(test.flaky() || retried.contains(test.fullName())));
        }
        cases.clear();
        cases.addAll(joined);
    }

    private static void readCase(
            XmlCursor element, String suiteName, @Nullable String suiteFile, List<TestCase> tests) {
        var suite = element.attribute("classname").orElse(suiteName).intern();
        var name = element.attribute("name").orElse(suite);
        var file = element.attribute("file").orElse(suiteFile);
        var location = file == null
                ? null
                : Location.of(
                        file.intern(), Numbers.whole(element.attribute("line").orElse(null)));
        long millis = element.attribute("time").map(Numbers::secondsAsMillis).orElse(0L);
        var stated = Stream.of("status", "result")
                .flatMap(attribute -> element.attribute(attribute).stream())
                .map(value -> value.toLowerCase(Locale.ROOT))
                .toList();
        var failures = new ArrayList<Failure>();
        var marks = new HashSet<String>();
        int first = tests.size();
        element.forEachChild(child -> {
            marks.add(child.name());
            if (child.name().equals("testcase")) readCase(child, suite + " > " + name, file, tests);
            if (child.name().equals("failure") || child.name().equals("error")) failures.add(readFailure(child));
        });
        var test = TestCase.passed(suite, name).retried(marks.contains("flakyFailure") || marks.contains("flakyError"));
        if (!failures.isEmpty()) {
            test = test.failing(failures.get(0));
        } else if (marks.contains("skipped") || stated.stream().anyMatch(NOT_RUN::contains)) {
            test = TestCase.skipped(suite, name);
        } else if (stated.stream().anyMatch(FAILED::contains)) {
            test = test.failing(Failures.UNEXPLAINED);
        }
        if (tests.size() == first || (test.failure() != null && !Failures.anyFrom(tests, first)))
            tests.add(test.at(location).lasting(millis));
    }

    private static Failure readFailure(XmlCursor element) {
        var type = element.attribute("type").orElse(null);
        var message = element.attribute("message");
        var trace = element.text().strip();
        return Failure.of(type, message.orElseGet(() -> Texts.firstLine(trace)), trace);
    }
}
