package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.evidence.report.Report;

/**
 * What a reader found in a step's output. The reader gives no verdict: {@code verify.StepJudge} combines this with the
 * exit code.
 */
public sealed interface StepReading
        permits StepReading.Reported,
                StepReading.Supplement,
                StepReading.Invalid,
                StepReading.NoTests,
                StepReading.NoReport,
                StepReading.ExitCodeOnly,
                Missing {
    record Reported(Report report) implements StepReading {}

    /** The report of a step that is not expected to run tests, whatever its kind. The step can pass without any. */
    record Supplement(Report report) implements StepReading {}

    /** A malformed report that the project itself is responsible for, such as a plugin's. It fails the step. */
    record Invalid(String reason) implements StepReading {}

    /** The runner found no tests. A non-zero exit code then means only that, and is not a failure. */
    record NoTests(String reason) implements StepReading {}

    /** The command wrote no report. The step fails if the exit code is non-zero, and is inconclusive otherwise. */
    record NoReport(String reason) implements StepReading {}

    /** The configuration accepts the exit code as proof. */
    record ExitCodeOnly() implements StepReading {}

    static StepReading of(Report report) {
        return new Reported(report);
    }
}
