package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Language;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one side's tests on the other side's code. A test that cannot load there is taken out and the rest are run
 * again, so that it shelters none of them.
 */
final class CrossReplay {
    private static final int ROUNDS = 7;

    /**
     * @param undeclared the results that belong to no declared test
     * @param unloadable what kept a whole file from loading, by its path
     * @param gap why some tests have no outcome, if there is a sign of that
     */
    record Result(
            Map<DeclaredTest.Key, TestOutcome> outcomes,
            List<ReplayOutcome.Case> undeclared,
            Map<String, ReplayOutcome.Trouble> unloadable,
            ReplayOutcome first,
            Suite last,
            @Nullable String gap) {
        boolean ranNothing() {
            return outcomes.isEmpty() && unloadable.isEmpty() && Inventory.executed(undeclared) == 0;
        }
    }

    private final ScratchTrees replayer;
    private final Roles roles;
    private final Repairs repairs;
    private final Map<DeclaredTest.Key, TestOutcome> outcomes = new HashMap<>();
    private final Map<String, ReplayOutcome.Case> undeclared = new LinkedHashMap<>();
    private final Map<String, ReplayOutcome.Trouble> unloadable = new TreeMap<>();

    CrossReplay(ScratchTrees replayer, Roles roles, Repairs repairs) {
        this.replayer = replayer;
        this.roles = roles;
        this.repairs = repairs;
    }

    /** @param wanted the tests that are worth another round */
    Result run(String purpose, Suite start, ReplayScope scope, Predicate<DeclaredTest> wanted) {
        var suite = start;
        var first = replayer.run(purpose, suite.tree(), scope);
        var replay = first;
        for (int round = 1; ; round++) {
            var inventory = Inventory.of(replay.cases(), suite.tests(), suite);
            var obstacles = obstacles(replay, inventory, suite);
            var mended = repairs.mend(suite, obstacles);
            note(suite, inventory, obstacles, mended.mended());
            boolean owed = start.tests().stream()
                            .anyMatch(test -> wanted.test(test) && !outcomes.containsKey(test.key()))
                    || obstacles.stream()
                            .anyMatch(obstacle ->
                                    start.outline(obstacle.place().file()).isEmpty());
            var next = obstacles.isEmpty() && replay.gap().isPresent() ? withoutFailures(suite) : mended.tree();
            if (!owed || round == ROUNDS || next.hash().equals(suite.tree().hash())) {
                blameObstacles(suite, obstacles);
                return new Result(
                        outcomes,
                        List.copyOf(undeclared.values()),
                        unloadable,
                        first,
                        suite,
                        obstacles.isEmpty() ? replay.gap().orElse(null) : null);
            }
            suite = new Suite(next, roles);
            replay = replayer.run(purpose, next, scope);
        }
    }

    private static List<Repairs.Obstacle> obstacles(ReplayOutcome replay, Inventory inventory, Suite suite) {
        var troubles = new ArrayList<ReplayOutcome.Trouble>();
        var running = suite.tests().stream()
                .filter(test -> !inventory.cases(test).isEmpty())
                .map(DeclaredTest::file)
                .collect(toSet());
        var linters = replay.checks().stream()
                .filter(check -> check.kind() == StepKind.LINT)
                .map(ReplayOutcome.Check::id)
                .toList();
        for (var recorded : replay.findings()) {
            var place = recorded.finding().location();
            if (recorded.finding().severity() != Severity.ERROR
                    || place == null
                    || linters.contains(recorded.step())
                    || running.contains(place.file())) continue;
            troubles.add(new ReplayOutcome.Trouble(
                    Category.COMPILE_ERROR, recorded.finding().message(), List.of(place)));
        }
        for (var entry : inventory.undeclared()) {
            var trouble = entry.trouble();
            if (trouble == null || !isLoadFailure(entry, trouble, suite)) continue;
            troubles.add(new ReplayOutcome.Trouble(
                    trouble.category(),
                    trouble.message(),
                    Stream.concat(trouble.frames().stream(), Stream.ofNullable(entry.location()))
                            .toList()));
        }
        replay.checks().stream()
                .filter(check -> check.kind() == StepKind.TEST
                        && replay.cases().stream()
                                .noneMatch(entry -> entry.step().equals(check.id())))
                .map(ReplayOutcome.Check::trouble)
                .filter(Objects::nonNull)
                .forEach(troubles::add);
        // A fixture that calls the old signature fails every test, and says nothing about any.
        inventory.declared().values().stream()
                .flatMap(List::stream)
                .map(ReplayOutcome.Case::trouble)
                .filter(trouble -> trouble != null
                        && TestOutcome.isMismatch(trouble, suite)
                        && trouble.frames().stream()
                                .limit(1)
                                .anyMatch(frame -> suite.outline(frame.file())
                                        .flatMap(outline -> outline.testAt(frame.line()))
                                        .isEmpty()))
                .forEach(troubles::add);
        return troubles.stream()
                .flatMap(trouble -> trouble.frames().stream()
                        .filter(suite::isTestSide)
                        .limit(1)
                        .map(place -> new Repairs.Obstacle(place, trouble)))
                .distinct()
                .sorted(Comparator.comparing(obstacle -> obstacle.place().toString()))
                .toList();
    }

    private static boolean isLoadFailure(ReplayOutcome.Case entry, ReplayOutcome.Trouble trouble, Suite suite) {
        return (entry.name().equals(entry.suite()) && !OwnHarness.isOne(entry, suite))
                || trouble.category() == Category.COMPILE_ERROR
                || (entry.suite().contains("_FailedTest") && TestOutcome.isMismatch(trouble, suite));
    }

    private void note(
            Suite suite, Inventory inventory, List<Repairs.Obstacle> obstacles, Set<ReplayOutcome.Trouble> mended) {
        for (var obstacle : obstacles) {
            suite.outline(obstacle.place().file())
                    .flatMap(outline -> outline.testAt(obstacle.place().line()))
                    .ifPresentOrElse(
                            test -> outcomes.putIfAbsent(
                                    test.key(), new TestOutcome(test, suite, List.of(), obstacle.trouble())),
                            () -> unloadable.putIfAbsent(obstacle.place().file(), obstacle.trouble()));
        }
        for (var test : suite.tests()) {
            var outcome = TestOutcome.of(test, suite, inventory.cases(test));
            if (!outcome.cases().isEmpty() && !mended.contains(outcome.trouble()))
                outcomes.putIfAbsent(test.key(), outcome);
        }
        for (var entry : inventory.undeclared()) {
            var trouble = entry.trouble();
            if (trouble == null || !isLoadFailure(entry, trouble, suite))
                undeclared.putIfAbsent(entry.step() + "\n" + entry.fullName(), entry);
        }
    }

    /** A test that crashes its runner, or a runner told to stop at the first failure, keeps the later tests from running. */
    private TreeOverlay withoutFailures(Suite suite) {
        return Repairs.without(
                suite,
                suite.tests().stream()
                        .filter(test -> Optional.ofNullable(outcomes.get(test.key()))
                                .filter(TestOutcome::failed)
                                .isPresent())
                        .toList());
    }

    /** What could not be mended is the failure of every test that it kept from running. */
    private void blameObstacles(Suite suite, List<Repairs.Obstacle> obstacles) {
        // Where its neighbours ran, a test is absent for a reason of its own, such as being for another platform.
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
                            test.key(), new TestOutcome(test, suite, List.of(), obstacle.trouble())));
        }
    }
}
