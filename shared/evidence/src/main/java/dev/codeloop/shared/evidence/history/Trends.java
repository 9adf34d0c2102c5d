package dev.codeloop.shared.evidence.history;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.run.TestName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * Trends over a project's recent full runs: their manifests, the flaky tests and the slowest tests.
 *
 * @param runs oldest first
 * @param slow the slowest tests of the newest run, slowest first
 */
public record Trends(List<Manifest> runs, List<Flaky> flaky, List<RecordedTest> slow) {
    private static final int MAX_RUNS = 50;
    private static final int MAX_SEARCHED = 500;
    private static final int MAX_LISTED = 15;

    /** @param runs the number of runs in which the test was flaky */
    public record Flaky(TestName test, int runs, String latestRunId) {}

    public static Trends of(RunStore store) {
        var recent = store.directories()
                .limit(MAX_SEARCHED)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(run -> run.manifest().status().hasVerdict())
                .toList();
        var flaky = new HashMap<TestName, Flaky>();
        // A rerun of one test is where flakiness most often shows, so partial runs count here.
        recent.stream()
                .limit(MAX_RUNS)
                .filter(run -> TestCounts.ofSteps(run.manifest().steps()).flaky() > 0)
                .forEach(run -> tests(run)
                        .filter(recorded -> recorded.test().flaky())
                        .map(TestName::of)
                        .distinct()
                        .forEach(name -> flaky.merge(
                                name,
                                new Flaky(name, 1, run.id()),
                                (newer, older) -> new Flaky(name, newer.runs + 1, newer.latestRunId))));
        var whole = recent.stream()
                .filter(run -> run.manifest().selection().coversEverything())
                .limit(MAX_RUNS)
                .toList();
        var manifests = new ArrayList<>(whole.stream().map(StoredRun::manifest).toList());
        Collections.reverse(manifests);
        return new Trends(
                manifests,
                flaky.values().stream()
                        .sorted(Comparator.comparingInt((Flaky each) -> -each.runs)
                                .thenComparing(each -> each.test.fullName()))
                        .limit(MAX_LISTED)
                        .toList(),
                whole.stream()
                        .limit(1)
                        .flatMap(Trends::tests)
                        .filter(recorded -> recorded.test().durationMs() > 0)
                        .sorted(Comparator.comparingLong(
                                recorded -> -recorded.test().durationMs()))
                        .limit(MAX_LISTED)
                        .toList());
    }

    private static Stream<RecordedTest> tests(StoredRun run) {
        try {
            return run.tests().stream();
        } catch (Problem damaged) {
            return Stream.empty();
        }
    }
}
