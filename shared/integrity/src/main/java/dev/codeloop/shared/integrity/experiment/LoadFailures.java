package dev.codeloop.shared.integrity.experiment;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.integrity.change.FailureWords;
import dev.codeloop.shared.integrity.change.OwnHarness;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.TestSuite;
import dev.codeloop.shared.syntax.DeclaredTest;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds in a replay's outcome the places in test code that kept tests from running. */
final class LoadFailures {
    private LoadFailures() {}

    static List<TestLoadRepairs.Obstacle> in(ReplayOutcome replay, ResultsByTest inventory, TestSuite suite) {
        return Stream.of(
                        compileErrors(replay, inventory, suite),
                        filesThatDidNotLoad(inventory, suite),
                        stepsWithNoTest(replay),
                        brokenFixtures(inventory, suite))
                .flatMap(failures -> failures)
                .flatMap(failure -> failure.frames().stream()
                        .filter(suite::isTestSide)
                        .limit(1)
                        .map(place -> new TestLoadRepairs.Obstacle(place, failure)))
                .distinct()
                .sorted(Comparator.comparing(obstacle -> obstacle.place().toString()))
                .toList();
    }

    /** Whether the entry is no test, but a runner's way to report a file that it could not load. */
    static boolean isOne(ReplayOutcome.TestResult entry, TestSuite suite) {
        var failure = entry.failure();
        return failure != null
                && ((entry.name().equals(entry.suite()) && !OwnHarness.isOne(entry, suite))
                        || failure.category() == Category.COMPILE_ERROR
                        || (FailureWords.isLoadFailure(entry.suite()) && TestOutcome.isMismatch(failure, suite)));
    }

    /** An error in a file whose tests ran all the same, such as a type error in a script, stopped nothing. */
    private static Stream<ReplayOutcome.FailureDetail> compileErrors(
            ReplayOutcome replay, ResultsByTest inventory, TestSuite suite) {
        var filesThatRan = suite.tests().stream()
                .filter(test -> !inventory.cases(test).isEmpty())
                .map(DeclaredTest::file)
                .collect(toSet());
        var linters = replay.steps().stream()
                .filter(check -> check.kind() == StepKind.LINT)
                .map(ReplayOutcome.StepResult::id)
                .toList();
        return replay.findings().stream()
                .filter(found -> found.finding().severity() == Severity.ERROR && !linters.contains(found.step()))
                .map(RecordedFinding::finding)
                .flatMap(error -> Stream.ofNullable(error.location())
                        .filter(place -> !filesThatRan.contains(place.file()))
                        .map(place -> new ReplayOutcome.FailureDetail(
                                Category.COMPILE_ERROR, error.message(), List.of(place))));
    }

    private static Stream<ReplayOutcome.FailureDetail> filesThatDidNotLoad(ResultsByTest inventory, TestSuite suite) {
        return inventory.undeclared().stream()
                .filter(entry -> isOne(entry, suite))
                .flatMap(entry -> Stream.ofNullable(entry.failure())
                        .map(failure -> new ReplayOutcome.FailureDetail(
                                failure.category(),
                                failure.message(),
                                Stream.concat(failure.frames().stream(), Stream.ofNullable(entry.location()))
                                        .toList())));
    }

    private static Stream<ReplayOutcome.FailureDetail> stepsWithNoTest(ReplayOutcome replay) {
        return replay.steps().stream()
                .filter(check -> check.kind() == StepKind.TEST
                        && replay.tests().stream()
                                .noneMatch(entry -> entry.step().equals(check.id())))
                .flatMap(check -> Stream.ofNullable(check.failure()));
    }

    /** A fixture that calls the old signature fails every test that uses it, before the test checks anything. */
    private static Stream<ReplayOutcome.FailureDetail> brokenFixtures(ResultsByTest inventory, TestSuite suite) {
        return inventory.declared().values().stream()
                .flatMap(List::stream)
                .flatMap(entry -> Stream.ofNullable(entry.failure()))
                .filter(failure -> TestOutcome.isMismatch(failure, suite)
                        && failure.frames().stream()
                                .limit(1)
                                .anyMatch(frame -> suite.outline(frame.file())
                                        .flatMap(outline -> outline.testAt(frame.line()))
                                        .isEmpty()));
    }
}
