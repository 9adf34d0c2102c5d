package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.evidence.project.Preset;

/** One gate: facts in, verdict out. {@link Gatekeeper} lists them. */
interface GateRule {
    String name();

    int weight();

    /** Whether missing this rule fails {@code gate-check} whatever the score is. */
    default boolean blocksUnder(Preset preset) {
        return true;
    }

    Verdict judge(GateFacts facts, Policy policy);
}
