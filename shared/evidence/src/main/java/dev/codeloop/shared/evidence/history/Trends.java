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
 * What a project's recent runs of every check show.
 *
 * @param runs oldest first
 * @param slow of the newest run, the slowest first
 */
public record Trends(List<Manifest> runs, List<Flaky> flaky, List<RecordedTest> slow) {
    private static final int RUNS = 50;
    private static final int SEARCHED = 500;
    private static final int NAMED = 15;

    /** @param runs in how many it was flaky */
    public record Flaky(TestName test, int runs, String latestRunId) {}

    public static Trends of(RunStore store) {
        var recent = store.directories()
                .limit(SEARCHED)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(run -> run.manifest().status().hasVerdict())
                .toList();
        var flaky = new HashMap<TestName, Flaky>();
        // A rerun of one test is where flakiness most often shows, so partial runs count here.
        recent.stream()
                .limit(RUNS)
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
                .limit(RUNS)
                .toList();
        var manifests = new ArrayList<>(whole.stream().map(StoredRun::manifest).toList());
        Collections.reverse(manifests);
        return new Trends(
                manifests,
                flaky.values().stream()
                        .sorted(Comparator.comparingInt((Flaky each) -> -each.runs)
                                .thenComparing(each -> each.test.fullName()))
                        .limit(NAMED)
                        .toList(),
                whole.stream()
                        .limit(1)
                        .flatMap(Trends::tests)
                        .filter(recorded -> recorded.test().durationMs() > 0)
                        .sorted(Comparator.comparingLong(
                                recorded -> -recorded.test().durationMs()))
                        .limit(NAMED)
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
