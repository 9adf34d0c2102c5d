package dev.codeloop.shared.integrity.audit;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;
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
record SuiteResult(
        Map<DeclaredTest.Key, TestOutcome> outcomes,
        List<ReplayOutcome.TestResult> undeclared,
        Map<String, ReplayOutcome.FailureDetail> unloadable,
        ReplayOutcome firstRound,
        Suite lastSuite,
        @Nullable String gap) {
    boolean ranNothing() {
        return outcomes.isEmpty() && unloadable.isEmpty() && Inventory.executed(undeclared) == 0;
    }

    /** Every reported test, declared or not. */
    Stream<ReplayOutcome.TestResult> reported() {
        return Stream.concat(
                undeclared.stream(), outcomes.values().stream().flatMap(outcome -> outcome.cases().stream()));
    }
}
