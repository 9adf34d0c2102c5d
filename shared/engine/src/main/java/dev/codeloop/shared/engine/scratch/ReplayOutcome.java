package dev.codeloop.shared.engine.scratch;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the checks showed on a {@link TreeOverlay}. Paths are from the project's root. */
public record ReplayOutcome(
        List<StepResult> steps,
        List<TestResult> tests,
        List<RecordedFinding> findings,
        List<Coverage.FileLines> coverage) {

    public ReplayOutcome(List<StepResult> steps, List<TestResult> tests, List<RecordedFinding> findings) {
        this(steps, tests, findings, List.of());
    }
    /**
     * One step.
     *
     * @param failure what its log says, if it failed and neither a test nor a finding says why
     */
    public record StepResult(
            StepId id,
            StepKind kind,
            StepStatus status,
            String reason,
            StepVerdict.@Nullable Cause cause,
            @Nullable FailureDetail failure) {
        /** Whether the files alone explain how it ended, so that it may be cached. After a timeout or a crash they do not. */
        boolean isConclusive() {
            if (status == StepStatus.ABORTED) return false;
            return cause == null
                    || cause == StepVerdict.Cause.NO_TESTS
                    || (cause == StepVerdict.Cause.EXIT_CODE && failure != null && !failure.frames.isEmpty());
        }
    }

    /** One executed or skipped test. */
    public record TestResult(
            StepId step,
            String suite,
            String name,
            TestStatus status,
            @Nullable Location location,
            @Nullable FailureDetail failure) {
        public static TestResult of(RecordedTest recorded, @Nullable FailureDetail failure) {
            var test = recorded.test();
            return new TestResult(recorded.step(), test.suite(), test.name(), test.status(), test.location(), failure);
        }

        public String fullName() {
            return TestCase.passed(suite, name).fullName();
        }
    }

    /**
     * Why a test or a step failed.
     *
     * @param frames the stack frames in the project's own files, deepest first
     */
    public record FailureDetail(Category category, String message, List<Location> frames) {}

    /** Why some tests may not have run, if there is a sign of that. */
    public Optional<String> gap() {
        return steps.stream()
                .filter(check -> check.kind == StepKind.TEST
                        && check.status != StepStatus.PASS
                        && check.cause != StepVerdict.Cause.NO_TESTS)
                .filter(check -> check.cause != null || tests.stream().noneMatch(found -> found.step.equals(check.id)))
                .map(check -> check.id + ": " + check.reason)
                .findFirst();
    }
}
