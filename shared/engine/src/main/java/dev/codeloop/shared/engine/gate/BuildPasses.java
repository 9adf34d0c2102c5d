package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;

/** Every build step passed. */
final class BuildPasses implements GateRule {
    @Override
    public String name() {
        return "build_passes";
    }

    @Override
    public int weight() {
        return 15;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        var steps = facts.steps(StepKind.BUILD);
        return steps.isEmpty()
                ? new Verdict.NotApplicable("there is no build step")
                : Verdict.ofSteps(steps, step -> step.status() == StepStatus.FAIL);
    }
}
