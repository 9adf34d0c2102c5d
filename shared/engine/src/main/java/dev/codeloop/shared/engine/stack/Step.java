package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.List;

/**
 * One command of a plan, such as a build, a lint or a test run.
 *
 * @param id unique within a stack's plan
 * @param needs the ids of earlier steps that must pass; otherwise this one is skipped
 */
public record Step(StepId id, StepKind kind, Action action, List<StepId> needs) {
    /** A command to run, or the reason why none can be run. */
    public sealed interface Action permits Execution, Missing {}

    public Step {
        needs = List.copyOf(needs);
    }

    public static Step of(StepId id, StepKind kind, Action action) {
        return new Step(id, kind, action, List.of());
    }

    public Step after(StepId... earlierIds) {
        return new Step(id, kind, action, List.of(earlierIds));
    }

    public Step doing(Action other) {
        return new Step(id, kind, other, needs);
    }

    /** The ids of the steps that this one's command carries out as well. */
    public List<StepId> covers() {
        return action instanceof Execution execution ? execution.phases().covers() : List.of();
    }
}
