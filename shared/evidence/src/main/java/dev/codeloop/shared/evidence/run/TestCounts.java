package dev.codeloop.shared.evidence.run;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import java.util.List;
import java.util.function.Predicate;

/** Leaf tests by outcome. A flaky test is also counted as passed. */
public record TestCounts(int passed, int failed, int skipped, int flaky) {
    public static final TestCounts NONE = new TestCounts(0, 0, 0, 0);

    public static TestCounts of(List<TestCase> tests) {
        return new TestCounts(
                count(tests, test -> test.status() == TestStatus.PASSED),
                count(tests, test -> test.status() == TestStatus.FAILED),
                count(tests, test -> test.status() == TestStatus.SKIPPED),
                count(tests, TestCase::flaky));
    }

    public static TestCounts ofSteps(List<StepRecord> steps) {
        return steps.stream().map(StepRecord::tests).reduce(NONE, TestCounts::plus);
    }

    private static int count(List<TestCase> tests, Predicate<TestCase> which) {
        return (int) tests.stream().filter(which).count();
    }

    private TestCounts plus(TestCounts other) {
        return new TestCounts(
                passed + other.passed, failed + other.failed, skipped + other.skipped, flaky + other.flaky);
    }

    public int executed() {
        return passed + failed;
    }

    /** For example "41 passed, 2 failed, 1 skipped". */
    public String describe() {
        return passed + " passed" + (flaky > 0 ? " (" + flaky + " flaky)" : "")
                + (failed > 0 ? ", " + failed + " failed" : "") + (skipped > 0 ? ", " + skipped + " skipped" : "");
    }
}
