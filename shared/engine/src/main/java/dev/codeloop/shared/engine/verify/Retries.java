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

/** Runs a test step that failed again: as often as the configuration allows, and once without measuring if it was measured. */
final class Retries {
    /** Runs one step anew, just as the project has it, after the steps that it needs. */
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

    List<StepOutcome> settle(List<StepOutcome> outcomes) {
        var settled = new ArrayList<>(outcomes);
        for (var first : outcomes) {
            if (first.step().kind() != StepKind.TEST || first.step().log() == null) continue;
            var command = outcomes.stream()
                    .filter(other -> first.step().log().equals(other.step().log()))
                    .toList();
            var last = settle(first.step().id(), command);
            int at = settled.indexOf(command.get(0));
            settled.removeAll(command);
            settled.addAll(at, last);
        }
        return settled;
    }

    private List<StepOutcome> settle(StepId id, List<StepOutcome> first) {
        var last = first;
        var status = own(id, last).step().status();
        if (measured.contains(id) && (status == StepStatus.FAIL || status == StepStatus.INCONCLUSIVE))
            last = after(last, attempt.run(id), id, true);
        for (int retry = 0; retry < allowed && isWorthARetry(own(id, last)); retry++)
            last = after(last, attempt.run(id), id, false);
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

    /** A retry counts only if each test that had failed ran again: one that is skipped or gone has not passed. */
    private static List<StepOutcome> after(
            List<StepOutcome> earlier, List<StepOutcome> later, StepId id, boolean standsAnyway) {
        if (later.stream()
                .noneMatch(outcome ->
                        outcome.step().id().equals(id) && outcome.step().log() != null)) return earlier;
        var before = own(id, earlier);
        var now = own(id, later);
        var unsteady = before.tests().stream()
                .map(RecordedTest::test)
                .filter(test -> test.status() == TestStatus.FAILED || test.flaky())
                .toList();
        var executed = now.tests().stream()
                .map(RecordedTest::test)
                .filter(test -> test.status() != TestStatus.SKIPPED)
                .toList();
        if (!standsAnyway
                && !unsteady.stream().allMatch(failed -> executed.stream().anyMatch(test -> isSame(failed, test))))
            return earlier;
        var merged = now.marking(test -> unsteady.stream().anyMatch(failed -> isSame(failed, test.test())));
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

    private static StepOutcome own(StepId id, List<StepOutcome> command) {
        return command.stream()
                .filter(outcome -> outcome.step().id().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
