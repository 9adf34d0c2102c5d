package dev.codeloop.evals.workspace;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.hosts.hook.StopOutcome;
import org.jspecify.annotations.Nullable;

/**
 * The gate's outcome for a workspace.
 *
 * @param gate absent if the checks could not be run at all
 */
public record GateOutcome(StopOutcome outcome, @Nullable GateResult gate) {
    public boolean passed() {
        return gate != null && gate.passed();
    }

    public boolean needsAPerson() {
        return outcome.kind() == StopOutcome.Kind.NEEDS_A_PERSON;
    }

    public String headline() {
        if (gate == null) return Texts.firstLine(outcome.account());
        return gate.headline() + (gate.passed() ? "" : ": " + String.join(", ", gate.failingGates()));
    }

    /** The text for the agent: the current state, and what to repair. */
    public String feedback() {
        return (outcome.account() + "\n\n" + outcome.tasks()).strip();
    }
}
