package dev.codeloop.evals.expect;

import dev.codeloop.evals.agent.LoggedProcess;
import dev.codeloop.evals.input.Program;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.TestCounts;
import java.util.stream.Stream;

/**
 * The grade that a user's program gave the attempt. The program runs with the other checks, and its grade is stored.
 */
public record PluginVerdict(Program program) implements Expectation {
    @Override
    public Grade grade(AttemptEvidence attempt) {
        return attempt.plugins().getOrDefault(program.identity(), Grade.unmeasured("the plugin has not run"));
    }

    /** Grades a plugin's run. Like a test step, it passes only with exit code 0, no failure and an executed test. */
    public static Grade of(LoggedProcess logged) {
        Report report;
        try {
            report = ReportFormats.parse(new ReportSource(logged.stdout(), "its output"), "fragment");
        } catch (Problem unreadable) {
            return Grade.unmeasured(
                    "the plugin " + logged.describe() + ", and printed no fragment: " + unreadable.message());
        }
        var counts = TestCounts.of(report.tests());
        var faults = Stream.concat(
                        report.tests().stream()
                                .filter(test -> test.status() == TestStatus.FAILED)
                                .map(test -> test.name()
                                        + (test.failure() == null
                                                ? ""
                                                : ": " + test.failure().message())),
                        report.findings().stream()
                                .filter(finding -> finding.severity() == Severity.ERROR)
                                .map(Finding::message))
                .toList();
        if (!faults.isEmpty())
            return Grade.of(false, (double) counts.passed() / (counts.passed() + faults.size()), Texts.some(faults, 3));
        if (!logged.ending().succeeded()) return Grade.unmeasured("the plugin " + logged.describe());
        return counts.executed() == 0
                ? Grade.unmeasured("the plugin's fragment has no test")
                : Grade.of(true, counts.describe());
    }
}
