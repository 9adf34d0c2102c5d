package dev.codeloop.shared.evidence.verdict;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code gate-check}.
 *
 * @param integrity the first of the {@code integrityTotal} findings, blocking ones first; the run stores them all
 * @param toReview how many findings a person should look at
 * @param waived how many findings a person has accepted
 * @param flaky how many tests have both passed and failed on these files
 * @param changedLines absent if no source line changed, or if none was measured and no minimum is set
 * @param acceptance the first items of the checklists, unproved ones first
 * @param evidenceSummary how the score was calculated
 * @param policyNote why the policy is not the working tree's, if it is not
 */
public record GateResult(
        String runId,
        boolean passed,
        int confidenceScore,
        Decision.Recommendation recommendation,
        List<String> failingGates,
        List<String> passingGates,
        List<Gate> gates,
        List<IntegrityFinding> integrity,
        int integrityTotal,
        int toReview,
        int waived,
        int flaky,
        @Nullable ChangedCoverage changedLines,
        List<Criterion> acceptance,
        String evidenceSummary,
        Preset preset,
        double threshold,
        @Nullable String policyNote,
        @Nullable Base base,
        String next)
        implements Result {

    /** The kind under which a run keeps its gate results. */
    public static final String KIND = "gates";

    /**
     * A run's gate results, oldest first.
     *
     * @throws Problem if one is damaged, since it may have been a failure
     */
    public static List<GateResult> allOf(StoredRun run) {
        return filesIn(run.manifest())
                .flatMap(file -> run.readIfPresent(file.path(), GateResult.class).stream())
                .toList();
    }

    /** The file that holds the latest gate result. */
    public static Optional<Manifest.StoredFile> latestFileIn(Manifest manifest) {
        return filesIn(manifest).reduce((older, newer) -> newer);
    }

    private static Stream<Manifest.StoredFile> filesIn(Manifest manifest) {
        return manifest.files().stream().filter(file -> file.kind().equals(KIND));
    }

    public static Optional<GateResult> latestOf(StoredRun run) {
        return allOf(run).stream().reduce((older, newer) -> newer);
    }

    /** Such as "gate passed, score 100 (2 to review)". */
    public String headline() {
        return (passed ? "gate passed" : "gate failed") + ", score " + confidenceScore
                + (reservations().isEmpty() ? "" : " (" + reservations() + ")");
    }

    /** Such as "the gate failed on lint_clean". */
    public String shortfall() {
        return "the gate failed on " + String.join(", ", failingGates);
    }

    /** What every view shows beside the verdict, such as "2 to review, 1 waived". May be empty. */
    public String reservations() {
        return Stream.of(
                        toReview > 0 ? toReview + " to review" : "",
                        waived > 0 ? waived + " waived" : "",
                        flaky > 0 ? flaky + " flaky" : "")
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
    }

    /** Whether there is a base that could not be read. {@code next} then says how to fix that. */
    public boolean couldNotReadItsBase() {
        return base == null && failingGates.contains(Gate.INTEGRITY);
    }

    @Override
    public ExitCode exit() {
        return passed ? ExitCode.OK : ExitCode.FAILED;
    }

    @Override
    public Optional<Result> smaller() {
        return integrity.isEmpty() && acceptance.isEmpty() ? Optional.empty() : Optional.of(withFewerFindings());
    }

    /** Shortens {@code integrity} or {@code acceptance}, whichever is longer. */
    public GateResult withFewerFindings() {
        boolean ofItems = acceptance.size() > integrity.size();
        return new GateResult(
                runId,
                passed,
                confidenceScore,
                recommendation,
                failingGates,
                passingGates,
                gates,
                ofItems ? integrity : Result.fewer(integrity),
                integrityTotal,
                toReview,
                waived,
                flaky,
                changedLines,
                ofItems ? Result.fewer(acceptance) : acceptance,
                evidenceSummary,
                preset,
                threshold,
                policyNote,
                base,
                next);
    }

    @Override
    public void writeText(TextPage page, Style style) {
        new GateView(page, style).write(this);
    }
}
