package dev.codeloop.shared.evidence.run;

/** What a test is known by from one run to the next. */
public record TestName(StepId step, String fullName) {
    public static TestName of(RecordedTest recorded) {
        return new TestName(recorded.step(), recorded.test().fullName());
    }
}
