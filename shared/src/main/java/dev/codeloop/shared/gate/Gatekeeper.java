package dev.codeloop.shared.gate;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.artifact.StepStatus;
import dev.codeloop.shared.artifact.StepVerdict;
import dev.codeloop.shared.diagnose.Category;
import dev.codeloop.shared.integrity.IntegrityFinding;
import dev.codeloop.shared.stack.StepKind;
import dev.codeloop.shared.text.Texts;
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

    public static final String METRICS = MetricsWithinBounds.NAME;
    public static final String FRESH = EvidenceFresh.NAME;
    public static final String INTEGRITY = TestIntegrity.NAME;

    private Gatekeeper() {}

    public static Decision decide(Facts facts, Policy policy) {
        var gates = RULES.stream().map(rule -> Gate.of(rule, facts, policy)).toList();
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
        var news = Stream.of(
                        open == 0 ? "" : "the " + Texts.count(open, "finding") + " to review",
                        flaky == 0 ? "" : "the " + Texts.count(flaky, "flaky test"))
                .filter(part -> !part.isEmpty())
                .collect(joining(" and "));
        return "Ready for review." + (news.isEmpty() ? "" : " Tell the person about " + news + ".");
    }

    /** All that is left is for a person to look at: findings under the strict preset, or a replay that cannot run. */
    static boolean onlyAWaiverHelps(List<IntegrityFinding> findings, List<Gate> gates) {
        return gates.stream().filter(Gate::fallsShort).map(Gate::name).toList().equals(List.of(TestIntegrity.NAME))
                && findings.stream().noneMatch(IntegrityFinding::blocks)
                && findings.stream().anyMatch(IntegrityFinding::awaitsReview);
    }

    /** Nothing is left that an edit could mend, and a toolchain is missing from the machine. */
    private static boolean needsAPerson(Facts facts) {
        return facts.validity().changedSince().isEmpty()
                && facts.steps().stream()
                        .noneMatch(step -> step.status() == StepStatus.FAIL
                                && (step.kind() != StepKind.LINT
                                        || facts.lintNews() == null
                                        || !facts.lintNews().findings().isEmpty()))
                && facts.steps().stream().anyMatch(step -> step.cause() == StepVerdict.Cause.MISSING_TOOLCHAIN);
    }

    /** What comes before any repair: stale evidence, and the integrity findings. */
    static Optional<String> mostUrgent(List<IntegrityFinding> findings, List<Gate> gates) {
        if (gates.stream().anyMatch(gate -> gate.name().equals(EvidenceFresh.NAME) && gate.fallsShort()))
            return Optional.of("Run verify again: the evidence is not about the files as they are now.");
        if (onlyAWaiverHelps(findings, gates))
            return Optional.of(
                    "Stop and show the integrity findings to a person, who can accept each with `codeloop gate-check --waive ID --reason TEXT`.");
        return findings.stream()
                .filter(IntegrityFinding::blocks)
                .findFirst()
                .map(hidden -> hidden.place() + ": " + hidden.repairTask() + " Then run verify again.");
    }

    static String meet(Gate gate) {
        return "Meet %s: %s.".formatted(gate.name(), gate.evidence());
    }

    private static String next(Facts facts, List<Gate> gates) {
        var urgent = mostUrgent(facts.findings(), gates);
        if (urgent.isPresent()) return urgent.get();
        var unmet = gates.stream().filter(Gate::fallsShort).findFirst();
        boolean anyFailed = facts.steps().stream().anyMatch(step -> step.status() == StepStatus.FAIL);
        if (!anyFailed && !facts.selection().coversEverything())
            return facts.selection().towardsTheGate() + ".";
        boolean lintAlone =
                unmet.filter(gate -> gate.name().equals(LintClean.NAME)).isPresent();
        return facts.issues().stream()
                .filter(issue -> issue.severity().failsGate()
                        || (lintAlone && !issue.preexisting() && issue.category() != Category.FLAKY_TEST))
                .findFirst()
                .map(issue -> issue.repairTask() + " Then run verify again.")
                .or(() -> unmet.map(Gatekeeper::meet))
                .orElse("Run verify again.");
    }
}
