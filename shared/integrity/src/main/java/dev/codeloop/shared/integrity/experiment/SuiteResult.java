package dev.codeloop.shared.integrity.experiment;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.TestSuite;
import dev.codeloop.shared.syntax.DeclaredTest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link SuiteReplay} showed, over all its rounds.
 *
 * @param undeclared the reported tests that match none in the source
 * @param unloadable what kept a whole file from loading, by its path
 * @param lastSuite the tests as they were in the last round, after any repairs
 * @param gap why some tests have no outcome, if there is a sign of that
 */
public record SuiteResult(
        Map<DeclaredTest.Key, TestOutcome> outcomes,
        List<ReplayOutcome.TestResult> undeclared,
        Map<String, ReplayOutcome.FailureDetail> unloadable,
        ReplayOutcome firstRound,
        TestSuite lastSuite,
        @Nullable String gap) {
    public boolean ranNothing() {
        return outcomes.isEmpty() && unloadable.isEmpty() && ResultsByTest.executed(undeclared) == 0;
    }

    /** Every reported test, declared or not. */
    public Stream<ReplayOutcome.TestResult> reported() {
        return Stream.concat(
                undeclared.stream(), outcomes.values().stream().flatMap(outcome -> outcome.cases().stream()));
    }
}
