package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.workspace.Validity;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.verdict.ChangedCoverage;
import dev.codeloop.shared.evidence.verdict.Criterion;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The input of the gate rules.
 *
 * @param unreadableBase the problem, if there is a base but the change cannot be compared with it
 * @param testsLeftOut how many test files a sparse checkout leaves out
 * @param references each metric's value in the earlier run that it is compared with
 * @param integrity null if there is no base
 * @param lintComparison null if the lint is clean, or could not be compared with the base's
 * @param coverage null if there is no base
 */
public record GateFacts(
        List<StepRecord> steps,
        Selection selection,
        boolean imported,
        List<Issue> issues,
        Validity validity,
        @Nullable Problem unreadableBase,
        int testsLeftOut,
        Map<String, Reference> references,
        @Nullable IntegrityResult integrity,
        @Nullable LintComparison lintComparison,
        @Nullable ChangedCoverage coverage,
        List<Criterion> criteria,
        ScreenFacts ui) {
    /**
     * How the lint differs from the base's.
     *
     * @param findings the findings that the base did not have
     * @param failedOnBase the ids of the lint steps that failed on the base too
     */
    public record LintComparison(List<RecordedFinding> findings, List<StepId> failedOnBase) {
        /** Combines the comparisons with two bases. A finding is new if either base lacks it. */
        public LintComparison plus(LintComparison other) {
            var known = Set.copyOf(findings);
            return new LintComparison(
                    Stream.concat(findings.stream(), other.findings.stream().filter(found -> !known.contains(found)))
                            .toList(),
                    failedOnBase.stream().filter(other.failedOnBase::contains).toList());
        }
    }
    /** A metric's earlier value. */
    public record Reference(double value, String runId) {}

    public GateFacts withUnreadableBase(Problem why) {
        return new GateFacts(
                steps,
                selection,
                imported,
                issues,
                validity,
                why,
                testsLeftOut,
                references,
                integrity,
                lintComparison,
                coverage,
                criteria,
                ui);
    }

    List<StepRecord> steps(StepKind kind) {
        return steps.stream().filter(step -> step.kind() == kind).toList();
    }

    public List<IntegrityFinding> findings() {
        return integrity == null ? List.of() : integrity.findings();
    }

    /** The tests that have both passed and failed on these files. */
    public List<String> flakyTests() {
        return issues.stream()
                .filter(issue -> issue.category() == Category.FLAKY_TEST)
                .flatMap(issue -> issue.affectedTests().stream())
                .distinct()
                .toList();
    }
}
