package dev.codeloop.shared.operations.verify;

import dev.codeloop.sdk.Metric;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.CoverageCounts;
import dev.codeloop.shared.evidence.run.CoverageRecord;
import dev.codeloop.shared.evidence.run.FindingCounts;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code verify}.
 *
 * @param metrics the first ten; the manifest has them all
 * @param issues the first few of {@code issuesTotal}
 * @param gate present when the gate was asked for
 */
public record VerifyResult(
        int schemaVersion,
        String runId,
        RunStatus status,
        boolean reused,
        boolean imported,
        @Nullable String tree,
        TestCounts tests,
        FindingCounts findings,
        @Nullable CoverageCounts coverage,
        Screens.@Nullable Counts screens,
        List<Metric> metrics,
        List<StepSummary> steps,
        int stepsTotal,
        List<Issue> issues,
        int issuesTotal,
        String summary,
        String suggestion,
        long durationMs,
        String artifactDir,
        @Nullable GateResult gate)
        implements Result {

    private static final int FIRST_ISSUES = 3;
    private static final int FIRST_METRICS = 10;
    private static final int FEW_STEPS = 8;

    public static VerifyResult of(StoredRun run, @Nullable GateResult gate) {
        var manifest = run.manifest();
        var diagnosis = manifest.status().hasVerdict()
                ? Diagnosis.latestOf(gate == null ? run : run.directory().load())
                : new Diagnosis(0, List.of());
        // Leave out issues that need no repair, which would push a failure off the screen.
        var issues = diagnosis.issues().stream()
                .filter(issue -> issue.severity() != Issue.Level.INFO)
                .limit(FIRST_ISSUES)
                .toList();
        return new VerifyResult(
                Manifest.SCHEMA_VERSION,
                run.id(),
                manifest.status(),
                manifest.status().hasVerdict()
                        && !manifest.steps().isEmpty()
                        && manifest.steps().stream().allMatch(step -> step.reusedFrom() != null),
                manifest.imported(),
                manifest.source().tree(),
                TestCounts.ofSteps(manifest.steps()),
                FindingCounts.ofSteps(manifest.steps()),
                run.readIfPresent(RunFile.COVERAGE, CoverageRecord.class)
                        .map(CoverageRecord::total)
                        .orElse(null),
                Screens.of(run).map(Screens::counts).orElse(null),
                manifest.steps().stream()
                        .flatMap(step -> step.metrics().stream())
                        .limit(FIRST_METRICS)
                        .toList(),
                StepSummary.of(run),
                manifest.steps().size(),
                issues,
                diagnosis.total(),
                manifest.summary(),
                gate == null ? suggestion(manifest, issues, diagnosis.total()) : gate.next(),
                manifest.durationMs(),
                run.directory().shown(),
                gate);
    }

    private static String suggestion(Manifest manifest, List<Issue> shown, int total) {
        if (manifest.status() == RunStatus.RUNNING)
            return "Call verify again with run_id " + manifest.runId() + " to wait for it, and edit nothing meanwhile.";
        if (manifest.status() == RunStatus.ABORTED) return "Run verify again.";
        if (!shown.isEmpty()
                && manifest.selection().coversEverything()
                && shown.stream().allMatch(Issue::oldLint)) {
            return "Run gate-check: the base has these lint errors too, and they do not fail it.";
        }
        if (manifest.status() != RunStatus.PASS && !shown.isEmpty()) {
            return shown.get(0).repairTask()
                    + (total > shown.size() ? " Run diagnose for all " + total + " issues." : "");
        }
        return manifest.selection().coversEverything()
                ? "Run gate-check."
                : manifest.selection().gateAdvice() + ", before gate-check.";
    }

    @Override
    public ExitCode exit() {
        return gate == null ? status.exit() : gate.exit();
    }

    @Override
    public Optional<Result> smaller() {
        if (steps.size() > FEW_STEPS) return Optional.of(with(StepSummary.fewer(steps), issues));
        if (gate != null && gate.integrity().size() + gate.acceptance().size() > 1)
            return Optional.of(with(steps, issues, gate.withFewerFindings()));
        if (issues.size() > 1) return Optional.of(with(steps, Result.fewer(issues)));
        if (!steps.isEmpty()) return Optional.of(with(StepSummary.fewer(steps), issues));
        return issues.isEmpty() ? Optional.empty() : Optional.of(with(steps, List.of()));
    }

    private VerifyResult with(List<StepSummary> someSteps, List<Issue> someIssues) {
        return with(someSteps, someIssues, gate);
    }

    private VerifyResult with(List<StepSummary> someSteps, List<Issue> someIssues, @Nullable GateResult someGate) {
        return new VerifyResult(
                schemaVersion,
                runId,
                status,
                reused,
                imported,
                tree,
                tests,
                findings,
                coverage,
                screens,
                metrics,
                someSteps,
                stepsTotal,
                someIssues,
                issuesTotal,
                summary,
                suggestion,
                durationMs,
                artifactDir,
                someGate);
    }

    @Override
    public void writeText(TextPage page, Style style) {
        new VerifyView(page, style).write(this);
    }
}
