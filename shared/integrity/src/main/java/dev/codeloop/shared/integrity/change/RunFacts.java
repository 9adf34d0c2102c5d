package dev.codeloop.shared.integrity.change;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the integrity check knows of the run that it judges.
 *
 * @param fresh whether the run is about the files as they are now
 * @param full whether it ran every check, with no filter or shard
 * @param earlierFailures earlier runs against the same base in which tests failed, newest first
 */
public record RunFacts(
        boolean fresh,
        boolean full,
        List<Step> steps,
        List<ReplayOutcome.TestResult> tests,
        List<FailedRun> earlierFailures) {
    /** @param command absent if the step did not run */
    public record Step(
            StepId id,
            StepKind kind,
            StepStatus status,
            StepVerdict.@Nullable Cause cause,
            @Nullable String command) {}

    /** @param tests those that failed; null if the run is damaged, so that they are unknown */
    public record FailedRun(String id, @Nullable List<FailedTest> tests) {}

    public record FailedTest(String suite, String name, Location place, Category category) {}

    /** Why tests cannot be replayed for this run, if that is so. A later run may do. */
    public Optional<String> reasonToPostpone() {
        if (!fresh) return Optional.of("the change touches tests, which are replayed once the evidence is current");
        if (!full) return Optional.of("the change touches tests, which are replayed after a full run");
        boolean couldNotStart = steps.stream()
                .anyMatch(step -> step.kind == StepKind.TEST
                        && (step.status == StepStatus.SKIPPED
                                || step.cause == StepVerdict.Cause.MISSING_TOOLCHAIN
                                || step.cause == StepVerdict.Cause.MISSING_DEPENDENCY));
        return couldNotStart
                ? Optional.of("the change touches tests, which are replayed once they can run")
                : Optional.empty();
    }

    /** A runner may stop at a failure. Only in a run without one does a missing test mean that it is no longer run. */
    public boolean reachedEveryTest() {
        return steps.stream().noneMatch(step -> step.kind == StepKind.TEST && step.status == StepStatus.FAIL);
    }
}
