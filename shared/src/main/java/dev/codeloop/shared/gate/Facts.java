package dev.codeloop.shared.gate;

import dev.codeloop.shared.artifact.RecordedFinding;
import dev.codeloop.shared.artifact.Selection;
import dev.codeloop.shared.artifact.StepRecord;
import dev.codeloop.shared.checklist.Criterion;
import dev.codeloop.shared.diagnose.Category;
import dev.codeloop.shared.diagnose.Issue;
import dev.codeloop.shared.image.visual.UiEvidence;
import dev.codeloop.shared.integrity.Integrity;
import dev.codeloop.shared.integrity.IntegrityFinding;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.report.coverage.ChangedCoverage;
import dev.codeloop.shared.stack.StepKind;
import dev.codeloop.shared.workspace.Validity;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the gate rules see.
 *
 * @param unreadableBase present where there is a base, and the change cannot be measured against it
 * @param testsLeftOut how many test files a sparse checkout leaves out
 * @param references what each metric was in the run that it is compared with
 * @param integrity absent where there is no base
 * @param lintNews absent where the lint is clean, or could not be compared with the base's
 * @param coverage absent where there is no base
 */
public record Facts(
        List<StepRecord> steps,
        Selection selection,
        boolean imported,
        List<Issue> issues,
        Validity validity,
        @Nullable Problem unreadableBase,
        int testsLeftOut,
        Map<String, Reference> references,
        @Nullable Integrity integrity,
        @Nullable LintNews lintNews,
        @Nullable ChangedCoverage coverage,
        List<Criterion> criteria,
        UiEvidence ui) {
    /**
     * @param findings those that the base did not have
     * @param failedOnBase the ids of the lint steps that failed on the base too
     */
    public record LintNews(List<RecordedFinding> findings, List<String> failedOnBase) {
        /** What is new against either of two bases. */
        public LintNews plus(LintNews other) {
            var known = Set.copyOf(findings);
            return new LintNews(
                    Stream.concat(findings.stream(), other.findings.stream().filter(found -> !known.contains(found)))
                            .toList(),
                    failedOnBase.stream().filter(other.failedOnBase::contains).toList());
        }
    }
    /** A metric's earlier value. */
    public record Reference(double value, String runId) {}

    public Facts withUnreadableBase(Problem why) {
        return new Facts(
                steps,
                selection,
                imported,
                issues,
                validity,
                why,
                testsLeftOut,
                references,
                integrity,
                lintNews,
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
