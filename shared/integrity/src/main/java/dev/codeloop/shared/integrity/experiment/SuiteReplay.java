package dev.codeloop.shared.integrity.experiment;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.integrity.change.ReplayRoles;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.TestSuite;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Language;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Replays one side's tests on the other side's code, in rounds. One test that does not compile can keep all the others
 * from running, so it is taken out and the rest are replayed again. Use an instance once.
 */
final class SuiteReplay {
    private static final int MOST_ROUNDS = 7;

    private final ScratchTrees trees;
    private final ReplayRoles roles;
    private final TestLoadRepairs repairs;
    private final Map<DeclaredTest.Key, TestOutcome> outcomes = new HashMap<>();
    private final Map<String, ReplayOutcome.TestResult> undeclared = new LinkedHashMap<>();
    private final Map<String, ReplayOutcome.FailureDetail> unloadable = new TreeMap<>();

    SuiteReplay(ScratchTrees trees, ReplayRoles roles, TestLoadRepairs repairs) {
        this.trees = trees;
        this.roles = roles;
        this.repairs = repairs;
    }

    /** @param wanted the tests that need an outcome. Rounds go on while one of them has none. */
    SuiteResult run(String purpose, TestSuite start, ReplayScope scope, Predicate<DeclaredTest> wanted) {
        var suite = start;
        var first = trees.run(purpose, suite.tree(), scope);
        var replay = first;
        for (int round = 1; ; round++) {
            var inventory = ResultsByTest.of(replay.tests(), suite.tests(), suite);
            var obstacles = LoadFailures.in(replay, inventory, suite);
            var mended = repairs.mend(suite, obstacles);
            collect(suite, inventory, obstacles, mended.mended());
            boolean outcomeMissing = start.tests().stream()
                            .anyMatch(test -> wanted.test(test) && !outcomes.containsKey(test.key()))
                    || obstacles.stream()
                            .anyMatch(obstacle ->
                                    start.outline(obstacle.place().file()).isEmpty());
            var next = obstacles.isEmpty() && replay.gap().isPresent() ? withoutFailures(suite) : mended.tree();
            if (!outcomeMissing
                    || round == MOST_ROUNDS
                    || next.hash().equals(suite.tree().hash())) {
                failBlockedTests(suite, obstacles);
                return new SuiteResult(
                        outcomes,
                        List.copyOf(undeclared.values()),
                        unloadable,
                        first,
                        suite,
                        obstacles.isEmpty() ? replay.gap().orElse(null) : null);
            }
            suite = new TestSuite(next, roles);
            replay = trees.run(purpose, next, scope);
        }
    }

    private void collect(
            TestSuite suite,
            ResultsByTest inventory,
            List<TestLoadRepairs.Obstacle> obstacles,
            Set<ReplayOutcome.FailureDetail> mended) {
        for (var obstacle : obstacles) {
            suite.outline(obstacle.place().file())
                    .flatMap(outline -> outline.testAt(obstacle.place().line()))
                    .ifPresentOrElse(
                            test -> outcomes.putIfAbsent(
                                    test.key(), new TestOutcome(test, suite, List.of(), obstacle.failure())),
                            () -> unloadable.putIfAbsent(obstacle.place().file(), obstacle.failure()));
        }
        for (var test : suite.tests()) {
            var outcome = TestOutcome.of(test, suite, inventory.cases(test));
            if (!outcome.cases().isEmpty() && !mended.contains(outcome.failure()))
                outcomes.putIfAbsent(test.key(), outcome);
        }
        for (var entry : inventory.undeclared()) {
            if (!LoadFailures.isOne(entry, suite))
                undeclared.putIfAbsent(entry.step() + "\n" + entry.fullName(), entry);
        }
    }

    /** A test that crashes its runner, or a runner told to stop at the first failure, keeps the later tests from running. */
    private TreeOverlay withoutFailures(TestSuite suite) {
        return TestLoadRepairs.without(
                suite,
                suite.tests().stream()
                        .filter(test -> Optional.ofNullable(outcomes.get(test.key()))
                                .filter(TestOutcome::failed)
                                .isPresent())
                        .toList());
    }

    /** A test that never ran because of an obstacle counts as failed, with that obstacle as the reason. */
    private void failBlockedTests(TestSuite suite, List<TestLoadRepairs.Obstacle> obstacles) {
        // In a file that did load, a test is missing for another reason, such as being for another platform.
        var loaded = outcomes.values().stream()
                .filter(outcome -> !outcome.cases().isEmpty())
                .map(outcome -> outcome.test().file())
                .collect(toSet());
        for (var test : suite.tests()) {
            obstacles.stream()
                    .filter(obstacle -> !loaded.contains(test.file())
                            || obstacle.place().file().equals(test.file()))
                    .filter(obstacle -> Language.of(obstacle.place().file()).equals(Optional.of(test.language())))
                    .max(Comparator.comparing(
                            obstacle -> obstacle.place().file().equals(test.file())))
                    .ifPresent(obstacle -> outcomes.putIfAbsent(
                            test.key(), new TestOutcome(test, suite, List.of(), obstacle.failure())));
        }
    }
}
