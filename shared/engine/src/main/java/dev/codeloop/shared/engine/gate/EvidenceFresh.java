package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.verdict.Gate;

/** The evidence belongs to the tree as it is now. */
final class EvidenceFresh implements GateRule {

    @Override
    public String name() {
        return Gate.FRESH;
    }

    @Override
    public int weight() {
        return 10;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        var validity = facts.validity();
        if (!validity.changedDuringRun().isEmpty())
            return new Verdict.Missed(0, Texts.some(validity.changedDuringRun(), 3) + " changed while the checks ran");
        var caveat = validity.caveat() == null ? "" : "; " + validity.caveat();
        if (!validity.changedSince().isEmpty())
            return new Verdict.Missed(0, Texts.some(validity.changedSince(), 3) + " changed after the run" + caveat);
        return new Verdict.Met("no file has changed since the run" + caveat);
    }
}
