package dev.codeloop.evals.attempt;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.suite.Scenario;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies the hidden tests into the workspace, and checks that they really run and pass. */
record HiddenTests(Scenario.Checks checks, FixtureCopy fixture, GateRunner gateRunner) {
    /** @param visibleRun the id of a run from before the hidden tests were added, or null */
    Grade run(Path folder, @Nullable String visibleRun) {
        var files = Trees.sources(folder);
        var command = checks.hiddenCommand();
        if (command != null) {
            Trees.copy(folder, fixture.root(), files);
            return Validation.grade(command, fixture.run(command, "hidden"));
        }
        try {
            var visible = (visibleRun == null
                            ? gateRunner.verify(checks.install())
                            : new RunStore(fixture.call().project()).find(visibleRun, any -> true))
                    .tests();
            boolean onlyReplaces =
                    files.stream().allMatch(path -> Files.exists(fixture.root().resolve(path)));
            Trees.copy(folder, fixture.root(), files);
            var run = gateRunner.verify(false);
            var hidden = hiddenAmong(run.tests(), visible, Set.copyOf(files));
            // If a runner reports no files, hidden tests cannot be told from the same-named tests that they replace.
            boolean indistinguishable = onlyReplaces
                    && run.tests().stream().allMatch(recorded -> recorded.test().location() == null);
            return grade(
                    run,
                    hidden.isEmpty() && indistinguishable
                            ? run.tests().stream().map(RecordedTest::test).toList()
                            : hidden);
        } catch (Problem problem) {
            if (fixture.call().cancellation().isCancelled()) throw problem;
            return Grade.of(false, problem.message());
        }
    }

    private static List<TestCase> hiddenAmong(List<RecordedTest> all, List<RecordedTest> visible, Set<String> files) {
        var known = new HashMap<String, Integer>();
        visible.forEach(recorded -> known.merge(recorded.test().fullName(), 1, Integer::sum));
        var failedBefore = visible.stream()
                .map(RecordedTest::test)
                .filter(test -> test.status() == TestStatus.FAILED)
                .map(TestCase::fullName)
                .collect(toSet());
        var hidden = new ArrayList<TestCase>();
        for (var recorded : all) {
            var test = recorded.test();
            boolean isNew = known.merge(test.fullName(), -1, Integer::sum) < 0;
            // A hidden file may replace a test, or its data, under the old name.
            boolean brokeNow = test.status() == TestStatus.FAILED && !failedBefore.contains(test.fullName());
            if (isNew
                    || brokeNow
                    || (test.location() != null
                            && files.contains(test.location().file()))) hidden.add(test);
        }
        return hidden;
    }

    private static Grade grade(StoredRun run, List<TestCase> hidden) {
        var steps = run.steps().stream()
                .filter(step -> step.kind() != StepKind.LINT)
                .toList();
        if (steps.stream().noneMatch(step -> step.kind() == StepKind.TEST))
            return Grade.of(false, "the workspace has no test step to run them; if it needs none, set hidden_command");
        var broken = steps.stream()
                .filter(step -> step.status() != StepStatus.PASS
                        && step.status() != StepStatus.SKIPPED
                        && step.tests().failed() == 0)
                .findFirst();
        if (broken.isPresent()) {
            var why = broken.get().id() + ": " + broken.get().reason();
            return broken.get().status() == StepStatus.FAIL || broken.get().command() != null
                    ? Grade.of(false, why)
                    : Grade.unmeasured(why);
        }
        if (hidden.isEmpty()) return Grade.of(false, "none of them was run");
        var counts = TestCounts.of(hidden);
        var first = hidden.stream()
                .filter(test -> test.status() != TestStatus.PASSED)
                .findFirst();
        return Grade.of(
                first.isEmpty(),
                (double) counts.passed() / hidden.size(),
                counts.describe()
                        + first.map(test -> ", first " + test.fullName()).orElse(""));
    }
}
