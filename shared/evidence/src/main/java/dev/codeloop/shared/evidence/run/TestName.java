package dev.codeloop.shared.evidence.run;

/** Identifies a test across runs. */
public record TestName(StepId step, String fullName) {
    public static TestName of(RecordedTest recorded) {
        return new TestName(recorded.step(), recorded.test().fullName());
    }
}
