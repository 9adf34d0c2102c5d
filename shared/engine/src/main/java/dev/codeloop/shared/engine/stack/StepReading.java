package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.evidence.report.Report;

/** What a step's output shows. The verdict is not the reader's: {@code verify.StepJudge} weighs this with the exit code. */
public sealed interface StepReading
        permits StepReading.Reported,
                StepReading.Supplement,
                StepReading.Invalid,
                StepReading.NoTests,
                StepReading.NoReport,
                StepReading.ExitCodeOnly,
                Missing {
    record Reported(Report report) implements StepReading {}

    /** What a step reports that is not meant to run tests, whatever its kind. It proves nothing about them. */
    record Supplement(Report report) implements StepReading {}

    /** A report whose faults are the project's own, as a plugin's are, so that they fail the step. */
    record Invalid(String reason) implements StepReading {}

    /** The runner found nothing to run, and a non-zero exit code means only that. */
    record NoTests(String reason) implements StepReading {}

    /** The command wrote no report: a failure if it exited non-zero, and otherwise no proof. */
    record NoReport(String reason) implements StepReading {}

    /** The configuration accepts the exit code as proof. */
    record ExitCodeOnly() implements StepReading {}

    static StepReading of(Report report) {
        return new Reported(report);
    }
}
