package dev.codeloop.shared.evidence.report;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Metric;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parsed content of one or more reports.
 *
 * @param gap why the report does not cover the whole run, as in "the plan announces 9 tests but 4 ran"; a report with a
 *     gap never passes
 * @param attachments files to keep with the run, as the report names them
 */
public record Report(
        List<TestCase> tests,
        List<Finding> findings,
        @Nullable String gap,
        Coverage coverage,
        List<Metric> metrics,
        List<String> attachments) {
    public static final Report EMPTY = new Report(List.of(), List.of(), null);

    public Report {
        tests = List.copyOf(tests);
        findings = List.copyOf(findings);
        metrics = List.copyOf(metrics);
        attachments = List.copyOf(attachments);
    }

    public Report(List<TestCase> tests, List<Finding> findings, @Nullable String gap) {
        this(tests, findings, gap, Coverage.NONE, List.of(), List.of());
    }

    public static Report ofTests(List<TestCase> tests) {
        return EMPTY.withTests(tests);
    }

    public static Report ofFindings(List<Finding> findings) {
        return EMPTY.withFindings(findings);
    }

    public static Report ofCoverage(Coverage coverage) {
        return new Report(List.of(), List.of(), null, coverage, List.of(), List.of());
    }

    public static Report merge(List<Report> reports) {
        return new Report(
                all(reports, Report::tests),
                all(reports, Report::findings),
                reports.stream()
                        .map(Report::gap)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                Coverage.merge(reports.stream().map(Report::coverage).toList()),
                all(reports, Report::metrics),
                all(reports, Report::attachments));
    }

    private static <T> List<T> all(List<Report> reports, Function<Report, List<T>> part) {
        return reports.stream().flatMap(report -> part.apply(report).stream()).toList();
    }

    public Report withTests(List<TestCase> others) {
        return new Report(others, findings, gap, coverage, metrics, attachments);
    }

    public Report withFindings(List<Finding> others) {
        return new Report(tests, others, gap, coverage, metrics, attachments);
    }

    public Report withGap(@Nullable String reason) {
        return new Report(tests, findings, reason, coverage, metrics, attachments);
    }

    public Report withCoverage(Coverage other) {
        return new Report(tests, findings, gap, other, metrics, attachments);
    }

    public boolean hasFailedTest() {
        return tests.stream().anyMatch(test -> test.status() == TestStatus.FAILED);
    }
}
