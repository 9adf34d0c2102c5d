package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Preset;

/** Every reference design has a screen that is similar enough to it. */
final class DesignCompareEvidence implements GateRule {
    @Override
    public String name() {
        return "design_compare_evidence";
    }

    @Override
    public int weight() {
        return 5;
    }

    @Override
    public boolean blocksUnder(Preset preset) {
        return preset.isAtLeast(Preset.STANDARD);
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        var designs = facts.ui().designs();
        if (designs == null) return new Verdict.NotApplicable("there is no reference design");
        if (designs.obstacle() != null) return new Verdict.Unmeasured(Texts.clip(designs.obstacle(), 300));
        var failing = designs.scores().stream()
                .filter(score -> score.value() < designs.threshold())
                .map(score -> score.screen() + " scores " + Texts.decimal(score.value()))
                .toList();
        int scored = designs.scores().size();
        if (!failing.isEmpty())
            return new Verdict.Missed(
                    (scored - failing.size())
                            / (double) (scored + designs.unmatched().size()),
                    "%s, below %s; see design compare"
                            .formatted(Texts.some(failing, 3), Texts.decimal(designs.threshold())));
        if (!designs.unmatched().isEmpty())
            return new Verdict.Unmeasured("the run has no screen for the design "
                    + Texts.some(designs.unmatched(), 3)
                    + "; capture it, name the design after its screen, or move it to a subfolder");
        return new Verdict.Met("%s matched; the lowest score is %s"
                .formatted(
                        Texts.count(scored, "design"),
                        Texts.decimal(designs.scores().get(0).value())));
    }
}
