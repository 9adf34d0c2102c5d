package dev.codeloop.shared.engine.verify;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.codeloop.shared.engine.workspace.Footprint;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.run.CoverageRecord;
import dev.codeloop.shared.evidence.run.FindingCounts;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.RunWriter;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.run.TestName;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;

/** Merges the runs of all shards into one full run, and gives it a verdict of its own. */
public record Merger(Workspace workspace) {
    /** From best to worst. */
    private static final List<StepStatus> ORDER =
            List.of(StepStatus.PASS, StepStatus.SKIPPED, StepStatus.INCONCLUSIVE, StepStatus.ABORTED, StepStatus.FAIL);

    /** @throws Problem if they are not the shards of one run on this tree; no run is stored then */
    public StoredRun merge(List<StoredRun> given) {
        var snapshot = workspace.tree();
        var shards = ShardSet.of(given, workspace).runs();
        var base = workspace.baseIfReadable(null);
        try (var run = new RunStore(workspace.project()).begin(Manifest.MERGE, Selection.WHOLE)) {
            var parts = shards.stream()
                    .flatMap(shard -> outcomes(shard, run).stream())
                    .collect(groupingBy(outcome -> outcome.step().id(), LinkedHashMap::new, toList()));
            var outcomes =
                    new ArrayList<>(parts.values().stream().map(Merger::joined).toList());
            var coverage = Coverage.merge(shards.stream()
                    .flatMap(shard -> shard.readIfPresent(RunFile.COVERAGE, CoverageRecord.class).stream())
                    .map(stored -> Coverage.of(stored.files()))
                    .toList());
            if (!outcomes.isEmpty()) outcomes.set(0, outcomes.get(0).withCoverage(coverage));
            var leftBehind = shards.stream()
                    .flatMap(shard -> shard.tree().leftBehind().stream())
                    .distinct()
                    .filter(file -> snapshot.files().containsKey(file))
                    .toList();
            var ending = Footprint.Ending.ofExternalResults("the run was merged from shards", Set.of());
            run.write(RunFile.SHARDS, shards.stream().map(StoredRun::id).toList());
            run.update(manifest -> manifest.describing(
                    workspace.source(leftBehind), shards.get(0).manifest().toolchains()));
            return new RunFinisher(workspace, run)
                    .store(
                            outcomes,
                            new TreeRecord(snapshot.files(), leftBehind, List.of()),
                            base,
                            !coverage.isEmpty() && Verifier.needsMeasuring(workspace, base),
                            directory -> workspace.inputs().footprint(directory, ending));
        }
    }

    private static List<StepOutcome> outcomes(StoredRun shard, RunWriter run) {
        var logs = new HashMap<String, String>();
        return StepOutcome.storedIn(shard, shard.steps()).stream()
                .map(outcome -> outcome.step().log() == null
                        ? outcome
                        : outcome.with(outcome.step()
                                .loggedAt(logs.computeIfAbsent(
                                        outcome.step().log(), log -> StepFiles.copy(shard, log, run)))))
                .toList();
    }

    /**
     * Merges one step's results from all shards; the worst status wins. A shard with no tests is fine if another has
     * some.
     */
    private static StepOutcome joined(List<StepOutcome> parts) {
        var tests = testsOnce(parts);
        var counts = TestCounts.of(tests.stream().map(RecordedTest::test).toList());
        var findings = parts.stream()
                .flatMap(part -> part.findings().stream())
                .distinct()
                .toList();
        var worst = parts.stream()
                .map(StepOutcome::step)
                .filter(step -> !hadNoTest(step))
                .max(Comparator.comparingInt(step -> ORDER.indexOf(step.status())));
        var step = worst.orElseGet(() -> parts.get(0).step().judged(StepJudge.noTests("no shard found a test to run")));
        return new StepOutcome(
                step.counting(counts)
                        .totalling(
                                FindingCounts.of(findings.stream()
                                        .map(RecordedFinding::finding)
                                        .toList()),
                                parts.stream()
                                        .mapToLong(part -> part.step().durationMs())
                                        .sum()),
                tests,
                findings,
                Coverage.NONE,
                List.of());
    }

    private static boolean hadNoTest(StepRecord step) {
        return step.cause() == StepVerdict.Cause.NO_TESTS || step.reason().equals(RunFinisher.NO_TEST_SELECTED);
    }

    /** A runner that cannot split its tests has run them in every shard. Each counts once, and fails if it failed anywhere. */
    private static List<RecordedTest> testsOnce(List<StepOutcome> parts) {
        var kept = new LinkedHashMap<TestName, List<RecordedTest>>();
        for (var part : parts) {
            part.tests().stream()
                    .collect(groupingBy(TestName::of, LinkedHashMap::new, toList()))
                    .forEach((name, same) -> kept.merge(
                            name,
                            same,
                            (earlier, later) -> later.stream()
                                            .anyMatch(
                                                    recorded -> recorded.test().failure() != null)
                                    ? later
                                    : earlier));
        }
        return kept.values().stream().flatMap(List::stream).toList();
    }
}
