package dev.codeloop.shared.engine.verify;

import static java.util.stream.Collectors.groupingBy;

import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepVerdict;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import java.util.List;
import java.util.function.Predicate;

/**
 * Everything that one step produced.
 *
 * @param coverage keyed by path from the root, wherever the reported path matched a file
 * @param reportFiles the reports that the step wrote into the project, relative to its root
 */
record StepOutcome(
        StepRecord step,
        List<RecordedTest> tests,
        List<RecordedFinding> findings,
        Coverage coverage,
        List<String> reportFiles) {
    static StepOutcome notRun(Step step, StepVerdict verdict) {
        return new StepOutcome(
                StepRecord.notRun(step.id(), step.kind(), verdict), List.of(), List.of(), Coverage.NONE, List.of());
    }

    /** Loads the outcomes of stored steps. They have no coverage, which a run stores for all steps together. */
    static List<StepOutcome> storedIn(StoredRun run, List<StepRecord> steps) {
        var tests = run.tests().stream().collect(groupingBy(RecordedTest::step));
        var findings = run.findings().stream().collect(groupingBy(RecordedFinding::step));
        return steps.stream()
                .map(step -> new StepOutcome(
                        step,
                        tests.getOrDefault(step.id(), List.of()),
                        findings.getOrDefault(step.id(), List.of()),
                        Coverage.NONE,
                        List.of()))
                .toList();
    }

    StepOutcome with(StepRecord other) {
        return new StepOutcome(other, tests, findings, coverage, reportFiles);
    }

    /** Marks the passed tests that match as flaky. */
    StepOutcome markingFlaky(Predicate<RecordedTest> flaky) {
        var marked = tests.stream()
                .map(recorded -> flaky.test(recorded)
                        ? new RecordedTest(recorded.step(), recorded.test().retried(true), recorded.rerun())
                        : recorded)
                .toList();
        return marked.equals(tests)
                ? this
                : new StepOutcome(
                        step.counting(TestCounts.of(
                                marked.stream().map(RecordedTest::test).toList())),
                        marked,
                        findings,
                        coverage,
                        reportFiles);
    }

    StepOutcome withCoverage(Coverage other) {
        return new StepOutcome(step, tests, findings, other, reportFiles);
    }
}
