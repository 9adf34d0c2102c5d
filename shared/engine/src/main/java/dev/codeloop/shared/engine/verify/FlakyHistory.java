package dev.codeloop.shared.engine.verify;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.run.TestName;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds tests that had a different result in an earlier run of the same files, so that rerunning until green is
 * reported as flakiness.
 */
final class FlakyHistory {
    private static final int SEARCHED = 30;

    private FlakyHistory() {}

    /** Maps each such test to the id of an earlier run that had the different result. */
    static Map<TestName, String> contradicted(
            Workspace workspace, Manifest run, TreeRecord tree, List<RecordedTest> tests) {
        var found = new HashMap<TestName, String>();
        if (run.imported() || tests.isEmpty() || !tree.changedDuringRun().isEmpty()) return found;
        boolean anyFailed = tests.stream().anyMatch(test -> test.test().status() == TestStatus.FAILED);
        var earlier = new RunStore(workspace.project())
                .directories()
                .limit(SEARCHED)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(other -> other.manifest().status().hasVerdict()
                        && !other.manifest().imported()
                        && other.manifest().toolchains().equals(run.toolchains()))
                .filter(other -> anyFailed
                        || TestCounts.ofSteps(other.manifest().steps()).failed()
                                        + TestCounts.ofSteps(other.manifest().steps())
                                                .flaky()
                                > 0)
                // Reports that the checks leave in the tree change its hash with every run.
                .filter(other -> Objects.equals(
                                other.manifest().source().tree(), run.source().tree())
                        || (!tree.leftBehind().isEmpty()
                                && Objects.equals(
                                        other.manifest().source().commit(),
                                        run.source().commit())))
                .toList();
        if (earlier.isEmpty()) return found;
        var now = new TestOutcomes(tests::forEach);
        earlier.forEach(other -> {
            try {
                if (!other.tree().isOf(tree) || workspace.inputs().differFrom(other)) return;
                var then = new TestOutcomes(other::forEachTest);
                for (var test : tests) {
                    if (now.isContradicted(test, then)) found.put(TestName.of(test), other.id());
                }
            } catch (Problem damaged) {
                // Skip the damaged run; the others still count.
            }
        });
        return found;
    }
}
