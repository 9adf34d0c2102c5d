package dev.codeloop.shared.engine.verify;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.diagnose.FailureSites;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Reruns a failed test step as often as the configuration allows. A step that failed while recording coverage first
 * gets one more run without it.
 */
final class Retries {
    /** Runs one step again without coverage, after the steps that it needs. */
    interface Attempt {
        List<StepOutcome> run(StepId stepId);
    }

    private final int allowed;
    private final Set<StepId> measured;
    private final Attempt attempt;

    /** @param measured the steps whose command was changed in order to measure coverage */
    Retries(int allowed, Set<StepId> measured, Attempt attempt) {
        this.allowed = allowed;
        this.measured = measured;
        this.attempt = attempt;
    }

    List<StepOutcome> retryFailures(List<StepOutcome> outcomes) {
        var results = new ArrayList<>(outcomes);
        for (var first : outcomes) {
            if (first.step().kind() != StepKind.TEST || first.step().log() == null) continue;
            var command = outcomes.stream()
                    .filter(other -> first.step().log().equals(other.step().log()))
                    .toList();
            var last = retryFailures(first.step().id(), command);
            int at = results.indexOf(command.get(0));
            results.removeAll(command);
            results.addAll(at, last);
        }
        return results;
    }

    private List<StepOutcome> retryFailures(StepId id, List<StepOutcome> first) {
        var last = first;
        var status = outcomeOf(id, last).step().status();
        if (measured.contains(id) && (status == StepStatus.FAIL || status == StepStatus.INCONCLUSIVE))
            last = mergeRetry(last, attempt.run(id), id, true);
        for (int retry = 0; retry < allowed && isWorthARetry(outcomeOf(id, last)); retry++)
            last = mergeRetry(last, attempt.run(id), id, false);
        return last;
    }

    private static boolean isWorthARetry(StepOutcome outcome) {
        return outcome.step().status() == StepStatus.FAIL
                && outcome.step().tests().failed() > 0
                && outcome.step().cause() != StepVerdict.Cause.TIMEOUT
                && outcome.tests().stream()
                        .map(recorded -> recorded.test().failure())
                        .filter(Objects::nonNull)
                        .noneMatch(failure -> FailureSites.categoryOf(failure) == Category.COMPILE_ERROR);
    }

    /**
     * Merges a retry into the earlier outcomes. It counts only if every failed test ran again: a skipped or missing
     * test has not passed.
     */
    private static List<StepOutcome> mergeRetry(
            List<StepOutcome> earlier, List<StepOutcome> later, StepId id, boolean countsAnyway) {
        if (later.stream()
                .noneMatch(outcome ->
                        outcome.step().id().equals(id) && outcome.step().log() != null)) return earlier;
        var before = outcomeOf(id, earlier);
        var now = outcomeOf(id, later);
        var failedOrFlaky = before.tests().stream()
                .map(RecordedTest::test)
                .filter(test -> test.status() == TestStatus.FAILED || test.flaky())
                .toList();
        var executed = now.tests().stream()
                .map(RecordedTest::test)
                .filter(test -> test.status() != TestStatus.SKIPPED)
                .toList();
        if (!countsAnyway
                && !failedOrFlaky.stream().allMatch(failed -> executed.stream().anyMatch(test -> isSame(failed, test))))
            return earlier;
        var merged = now.markingFlaky(test -> failedOrFlaky.stream().anyMatch(failed -> isSame(failed, test.test())));
        var kept = merged.coverage().isEmpty() ? merged.withCoverage(before.coverage()) : merged;
        return later.stream()
                .filter(outcome ->
                        Objects.equals(outcome.step().log(), now.step().log()))
                .map(outcome -> outcome.step().id().equals(id) ? kept : outcome)
                .toList();
    }

    /** A subtest has a name of its own only when it fails. */
    private static boolean isSame(TestCase failed, TestCase test) {
        return failed.suite().equals(test.suite())
                && (failed.name().equals(test.name()) || failed.name().startsWith(test.name() + " (subtest "));
    }

    private static StepOutcome outcomeOf(StepId id, List<StepOutcome> command) {
        return command.stream()
                .filter(outcome -> outcome.step().id().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
