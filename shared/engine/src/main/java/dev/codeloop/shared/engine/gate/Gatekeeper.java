package dev.codeloop.shared.engine.gate;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Applies every rule and scores the result. A pure function: the same facts and policy give the same decision. */
public final class Gatekeeper {
    private static final List<GateRule> RULES = List.of(
            new EvidenceFresh(),
            new BuildPasses(),
            new RequiredTestsPass(),
            new ZeroCriticalIssues(),
            new TestIntegrity(),
            new LintClean(),
            new ChangedLineCoverage(),
            new MetricsWithinBounds(),
            new AcceptanceCriteriaMet(),
            new VisualRegressionThreshold(),
            new DesignCompareEvidence(),
            new WorkflowEnforcement());

    private Gatekeeper() {}

    public static Decision decide(GateFacts facts, Policy policy) {
        var gates = RULES.stream().map(rule -> gateOf(rule, facts, policy)).toList();
        var score = Score.of(gates, policy.preset(), policy.threshold());
        if (score.passes())
            return passed(score, gates, facts.findings(), facts.flakyTests().size());
        if (facts.unreadableBase() != null) {
            var next = "Nothing can be said of the change, since %s. To mend that: %s. Then run verify again."
                    .formatted(
                            facts.unreadableBase().message(),
                            facts.unreadableBase().hint());
            return new Decision(
                    false, score.value(), Decision.Recommendation.BLOCKED, gates, score.explanation(), next);
        }
        var recommendation = needsAPerson(facts) || onlyAWaiverHelps(facts.findings(), gates)
                ? Decision.Recommendation.BLOCKED
                : Decision.Recommendation.CONTINUE_FIXING;
        return new Decision(false, score.value(), recommendation, gates, score.explanation(), next(facts, gates));
    }

    static Decision passed(Score score, List<Gate> gates, List<IntegrityFinding> findings, int flaky) {
        return new Decision(
                true,
                score.value(),
                Decision.Recommendation.READY_FOR_REVIEW,
                gates,
                score.explanation(),
                ready(findings, flaky));
    }

    private static String ready(List<IntegrityFinding> findings, int flaky) {
        long open = findings.stream().filter(IntegrityFinding::awaitsReview).count();
        var toMention = Stream.of(
                        open == 0 ? "" : "the " + Texts.count(open, "finding") + " to review",
                        flaky == 0 ? "" : "the " + Texts.count(flaky, "flaky test"))
                .filter(part -> !part.isEmpty())
                .collect(joining(" and "));
        return "Ready for review." + (toMention.isEmpty() ? "" : " Tell the person about " + toMention + ".");
    }

    /**
     * Whether only a person's review is missing: of findings under the strict preset, or of a replay that cannot run.
     */
    static boolean onlyAWaiverHelps(List<IntegrityFinding> findings, List<Gate> gates) {
        return gates.stream().filter(Gate::fallsShort).map(Gate::name).toList().equals(List.of(Gate.INTEGRITY))
                && findings.stream().noneMatch(IntegrityFinding::blocks)
                && findings.stream().anyMatch(IntegrityFinding::awaitsReview);
    }

    /** Whether a toolchain is missing from the machine, and nothing else is left that an edit could fix. */
    private static boolean needsAPerson(GateFacts facts) {
        return facts.validity().changedSince().isEmpty()
                && facts.steps().stream()
                        .noneMatch(step -> step.status() == StepStatus.FAIL
                                && (step.kind() != StepKind.LINT
                                        || facts.lintComparison() == null
                                        || !facts.lintComparison().findings().isEmpty()))
                && facts.steps().stream().anyMatch(step -> step.cause() == StepVerdict.Cause.MISSING_TOOLCHAIN);
    }

    /**
     * The next action if it takes priority over any repair: rerunning on stale evidence, or handling integrity
     * findings.
     */
    static Optional<String> mostUrgent(List<IntegrityFinding> findings, List<Gate> gates) {
        if (gates.stream().anyMatch(gate -> gate.name().equals(Gate.FRESH) && gate.fallsShort()))
            return Optional.of("Run verify again: the evidence is not about the files as they are now.");
        if (onlyAWaiverHelps(findings, gates))
            return Optional.of(
                    "Stop and show the integrity findings to a person, who can accept each with `codeloop gate-check --waive ID --reason TEXT`.");
        return findings.stream()
                .filter(IntegrityFinding::blocks)
                .findFirst()
                .map(hidden -> hidden.place() + ": " + hidden.repairTask() + " Then run verify again.");
    }

    static String adviceFor(Gate gate) {
        return "Meet %s: %s.".formatted(gate.name(), gate.evidence());
    }

    private static String next(GateFacts facts, List<Gate> gates) {
        var urgent = mostUrgent(facts.findings(), gates);
        if (urgent.isPresent()) return urgent.get();
        var unmet = gates.stream().filter(Gate::fallsShort).findFirst();
        boolean anyFailed = facts.steps().stream().anyMatch(step -> step.status() == StepStatus.FAIL);
        if (!anyFailed && !facts.selection().coversEverything())
            return facts.selection().gateAdvice() + ".";
        boolean lintAlone =
                unmet.filter(gate -> gate.name().equals(LintClean.NAME)).isPresent();
        return facts.issues().stream()
                .filter(issue -> issue.severity().failsGate()
                        || (lintAlone && !issue.preexisting() && issue.category() != Category.FLAKY_TEST))
                .findFirst()
                .map(issue -> issue.repairTask() + " Then run verify again.")
                .or(() -> unmet.map(Gatekeeper::adviceFor))
                .orElse("Run verify again.");
    }

    static Gate gateOf(GateRule rule, GateFacts facts, Policy policy) {
        return gateOf(rule, rule.judge(facts, policy), policy.preset());
    }

    static Gate gateOf(GateRule rule, Verdict verdict, Preset preset) {
        var status = Gate.Status.NOT_APPLICABLE;
        double score = 0;
        if (verdict instanceof Verdict.Met || verdict instanceof Verdict.Waived) {
            status = verdict instanceof Verdict.Met ? Gate.Status.PASS : Gate.Status.WAIVED;
            score = 1;
        } else if (verdict instanceof Verdict.Missed missed) {
            status = Gate.Status.FAIL;
            // Rounded down, so that one failure in ten thousand never shows as 1.
            score = Math.floor(missed.share() * 1000) / 1000;
        } else if (verdict instanceof Verdict.Unmeasured) {
            status = Gate.Status.UNMEASURED;
        }
        return new Gate(
                rule.name(),
                status,
                status != Gate.Status.NOT_APPLICABLE && rule.blocksUnder(preset),
                rule.weight(),
                score,
                verdict.evidence());
    }
}
