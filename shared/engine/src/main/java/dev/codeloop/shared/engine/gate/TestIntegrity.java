package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;

/** The change hides no failure, and under the strict preset leaves nothing to review. */
final class TestIntegrity implements GateRule {

    @Override
    public String name() {
        return Gate.INTEGRITY;
    }

    @Override
    public int weight() {
        return 15;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        if (facts.unreadableBase() != null)
            return new Verdict.Unmeasured(facts.unreadableBase().message());
        var integrity = facts.integrity();
        return integrity == null
                ? new Verdict.NotApplicable("there is no base to compare with")
                : judge(integrity, policy.preset());
    }

    static Verdict judge(IntegrityResult integrity, Preset preset) {
        var blocks =
                integrity.findings().stream().filter(IntegrityFinding::blocks).toList();
        if (!blocks.isEmpty())
            return new Verdict.Missed(
                    0,
                    Texts.count(blocks.size(), "finding") + " of a hidden failure, first at "
                            + blocks.get(0).place());
        if (integrity.postponed() != null) return new Verdict.Unmeasured(integrity.postponed());
        var reviews = integrity.findings().stream()
                .filter(IntegrityFinding::awaitsReview)
                .toList();
        var unreplayed = reviews.stream()
                .filter(finding -> finding.rule().equals(IntegrityFinding.REPLAY_FAILED))
                .findFirst();
        if (unreplayed.isPresent())
            return new Verdict.Unmeasured(Texts.clip(unreplayed.get().message(), 200));
        var toReview = Texts.count(reviews.size(), "finding") + " to review";
        if (!reviews.isEmpty() && preset == Preset.STRICT)
            return new Verdict.Missed(0, toReview + ", which strict does not pass");
        int waived = integrity.findings().size() - reviews.size();
        if (waived > 0)
            return new Verdict.Waived(
                    Texts.count(waived, "finding") + " waived" + (reviews.isEmpty() ? "" : ", " + toReview));
        return new Verdict.Met("no failure is hidden" + (reviews.isEmpty() ? "" : "; " + toReview));
    }
}
