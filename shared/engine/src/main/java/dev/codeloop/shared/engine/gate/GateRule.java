package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.evidence.project.Preset;

/** One gate: facts in, verdict out. {@link Gatekeeper} lists them. */
interface GateRule {
    String name();

    int weight();

    /** Whether the gate fails outright unless this rule is met. */
    default boolean blocksUnder(Preset preset) {
        return true;
    }

    Verdict judge(GateFacts facts, Policy policy);
}
