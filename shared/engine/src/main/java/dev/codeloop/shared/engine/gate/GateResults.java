package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.evidence.verdict.Criterion;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns a decision into the result that is stored and shown. */
public final class GateResults {
    private static final int SHOWN_ITEMS = 50;

    private GateResults() {}

    public static GateResult of(String runId, Decision decision, GateFacts facts, Policy policy, @Nullable Base base) {
        var findings = facts.findings();
        return new GateResult(
                runId,
                decision.passed(),
                decision.score(),
                decision.recommendation(),
                names(decision, Gate::fallsShort),
                names(decision, GateResults::isMet),
                decision.gates(),
                findings,
                findings.size(),
                count(findings, IntegrityFinding::awaitsReview),
                count(findings, finding -> finding.waiver() != null),
                facts.flakyTests().size(),
                Optional.ofNullable(facts.coverage())
                        .filter(lines -> lines.linesTotal() > 0
                                || (policy.coverage().isSet()
                                        && !lines.unmeasured().isEmpty()))
                        .orElse(null),
                facts.criteria().stream()
                        .sorted(Comparator.comparing(Criterion::proved))
                        .limit(SHOWN_ITEMS)
                        .toList(),
                decision.explanation(),
                policy.preset(),
                policy.threshold(),
                policy.note(),
                base,
                decision.next());
    }

    /**
     * Recomputes the result with more findings waived. Nothing is run.
     *
     * @param reasons the reason for each waiver, by the finding's id
     */
    public static GateResult waiving(GateResult result, Map<String, String> reasons) {
        var findings =
                new IntegrityResult(result.integrity(), null).waiving(reasons).findings();
        if (findings.equals(result.integrity())) return result;
        if (result.integrity().size() < result.integrityTotal())
            throw new IllegalStateException("a shortened result cannot be judged again");
        var earlier = new Decision(
                result.passed(),
                result.confidenceScore(),
                result.recommendation(),
                result.gates(),
                result.evidenceSummary(),
                result.next());
        var decision = new WaiverDecision(
                        earlier, result.integrity(), result.flaky(), result.preset(), result.threshold())
                .with(findings);
        return new GateResult(
                result.runId(),
                decision.passed(),
                decision.score(),
                decision.recommendation(),
                names(decision, Gate::fallsShort),
                names(decision, GateResults::isMet),
                decision.gates(),
                findings,
                findings.size(),
                count(findings, IntegrityFinding::awaitsReview),
                count(findings, finding -> finding.waiver() != null),
                result.flaky(),
                result.changedLines(),
                result.acceptance(),
                decision.explanation(),
                result.preset(),
                result.threshold(),
                result.policyNote(),
                result.base(),
                decision.next());
    }

    private static List<String> names(Decision decision, Predicate<Gate> which) {
        return decision.gates().stream().filter(which).map(Gate::name).toList();
    }

    private static boolean isMet(Gate gate) {
        return gate.applies() && !gate.fallsShort();
    }

    private static int count(List<IntegrityFinding> findings, Predicate<IntegrityFinding> which) {
        return (int) findings.stream().filter(which).count();
    }
}
