package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.FindingCounts;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import dev.codeloop.shared.evidence.run.StepVerdict.Cause;
import dev.codeloop.shared.evidence.run.TestCounts;
import org.jspecify.annotations.Nullable;

/**
 * Gives a step its verdict. To rule out false passes, a test step needs exit code 0, a complete report and at least one
 * executed test.
 */
final class StepJudge {
    private static final String ACCEPT_EXIT_CODE =
            "name the report in result_file, or set parse_output to \"exit_code\" to accept the exit code as proof; both go under runners.test in "
                    + Config.PATH + ", or in a plugin's entry";

    private static final int SHELL_COMMAND_NOT_FOUND = Environment.WINDOWS ? 9009 : 127;

    private StepJudge() {}

    static StepVerdict missing(Missing missing) {
        var cause = missing.what() == Missing.What.TOOLCHAIN ? Cause.MISSING_TOOLCHAIN : Cause.MISSING_DEPENDENCY;
        return new StepVerdict(StepStatus.INCONCLUSIVE, missing.reason(), cause, missing.fix());
    }

    /**
     * @param report the report in the reading; empty if it has none
     */
    static StepVerdict judge(StepKind kind, Exit exit, StepReading reading, Report report) {
        if (exit instanceof Exit.NotStarted failure) {
            return missing(
                    Missing.toolchain(failure.reason(), "install it; `codeloop doctor` lists what this project needs"));
        }
        if (exit instanceof Exit.TimedOut timedOut) {
            var fix =
                    "look for a test or command that hangs; if it is only slow, raise runners.%s.timeout_ms in %s, or a plugin's timeout_ms"
                            .formatted(Texts.label(kind == StepKind.INSTALL ? StepKind.BUILD : kind), Config.PATH);
            return new StepVerdict(
                    StepStatus.FAIL,
                    "timed out after " + Durations.describe(timedOut.limit().toMillis()),
                    Cause.TIMEOUT,
                    fix);
        }
        if (!(exit instanceof Exit.Code code)) return StepVerdict.of(StepStatus.ABORTED, "cancelled");
        if (reading instanceof Missing missing) return missing(missing);
        if (reading instanceof StepReading.NoTests none) return noTests(none.reason());
        var tests = TestCounts.of(report.tests());
        var findings = FindingCounts.of(report.findings());
        if (code.value() == SHELL_COMMAND_NOT_FOUND
                && !(reading instanceof StepReading.Reported && (tests.executed() > 0 || findings.error() > 0))) {
            return missing(Missing.toolchain(
                    "a program that the command needs was not found", "install the program that the log names"));
        }
        if (reading instanceof StepReading.Invalid broken && code.value() == 0) return invalid(broken.reason());
        if (reading instanceof StepReading.ExitCodeOnly) {
            var reason = "exit code %d, accepted in place of a report".formatted(code.value());
            return code.value() == 0
                    ? StepVerdict.of(StepStatus.PASS, reason)
                    : new StepVerdict(StepStatus.FAIL, reason, Cause.EXIT_CODE, null);
        }
        if (tests.failed() > 0 || findings.error() > 0)
            return reportedFailure(code.value(), tests, findings, report.gap());
        if (code.value() != 0) return unexplainedFailure(kind, code.value(), tests, report.gap());
        if (reading instanceof StepReading.NoReport none) {
            var fix = kind == StepKind.TEST ? ACCEPT_EXIT_CODE : "check the step's result_file in " + Config.PATH;
            return new StepVerdict(StepStatus.INCONCLUSIVE, none.reason(), Cause.NO_REPORT, fix);
        }
        if (report.gap() != null) {
            var fix = "find what ends the run early or leaves tests out, such as a call to exit or a focused test";
            return new StepVerdict(
                    StepStatus.INCONCLUSIVE, "the report is incomplete: " + report.gap(), Cause.INCOMPLETE_REPORT, fix);
        }
        if (kind != StepKind.TEST || reading instanceof StepReading.Supplement)
            return StepVerdict.of(StepStatus.PASS, findings.warning() > 0 ? findings.describe() : "ok");
        if (tests.executed() > 0) return StepVerdict.of(StepStatus.PASS, tests.describe());
        return noTests(tests.skipped() > 0 ? "every test was skipped (" + tests.skipped() + ")" : "no test was found");
    }

    static StepVerdict invalid(String reason) {
        return new StepVerdict(
                StepStatus.FAIL, reason, Cause.INVALID_REPORT, "correct what the step writes: " + reason);
    }

    static StepVerdict noTests(String reason) {
        return new StepVerdict(
                StepStatus.INCONCLUSIVE,
                reason,
                Cause.NO_TESTS,
                "add a test, or remove the skip or filter that keeps the tests from running");
    }

    private static StepVerdict reportedFailure(
            int code, TestCounts tests, FindingCounts findings, @Nullable String gap) {
        var reason = tests.failed() > 0 ? tests.describe() : findings.describe();
        if (code == 0) reason += ", although the command exited with 0";
        if (gap == null || findings.error() > 0) return StepVerdict.of(StepStatus.FAIL, reason);
        return new StepVerdict(
                StepStatus.FAIL,
                reason + "; " + gap,
                Cause.INCOMPLETE_REPORT,
                "repair the failures, then verify again: more tests may not have run");
    }

    private static StepVerdict unexplainedFailure(StepKind kind, int code, TestCounts tests, @Nullable String gap) {
        var reason = "exited with " + code;
        if (gap != null) reason += ": " + gap;
        else if (tests.executed() > 0)
            reason += " although " + Texts.count(tests.passed(), "test") + " passed and none failed";
        // A failed installation says nothing about the code.
        return kind == StepKind.INSTALL
                ? missing(Missing.dependency(
                        "the installation " + reason, "repair what its log reports, then verify with --install again"))
                : new StepVerdict(StepStatus.FAIL, reason, Cause.EXIT_CODE, null);
    }
}
