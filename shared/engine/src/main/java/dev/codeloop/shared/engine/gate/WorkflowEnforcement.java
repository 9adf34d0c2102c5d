package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepStatus;
import java.util.Optional;
import java.util.stream.Stream;

/** A project with a user interface has had its screens captured and its flows run, on the current files. */
final class WorkflowEnforcement implements GateRule {

    @Override
    public String name() {
        return "workflow_enforcement";
    }

    @Override
    public int weight() {
        return 5;
    }

    @Override
    public boolean blocksUnder(Preset preset) {
        return preset == Preset.STRICT;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        if (!facts.ui().configured()) return new Verdict.NotApplicable("no UI is configured");
        if (!facts.validity().holds())
            return new Verdict.Unmeasured("the screens and flows are not of the files as they are now");
        var lacks = Stream.of(
                        lack(facts, StepId.SCREENS, "no screen was captured: list screenshots.urls in " + Config.PATH),
                        lack(facts, StepId.FLOWS, "no flow was replayed: save one in .codeloop/flows"))
                .flatMap(Optional::stream)
                .toList();
        return lacks.isEmpty()
                ? new Verdict.Met("the screens and the flows are current, and passed")
                : new Verdict.Missed(1 - lacks.size() / 2.0, String.join("; ", lacks));
    }

    private static Optional<String> lack(GateFacts facts, StepId id, String whenAbsent) {
        var step = facts.steps().stream()
                .filter(candidate -> candidate.id().equals(id))
                .findFirst();
        if (step.isEmpty()) return Optional.of(whenAbsent);
        return step.filter(found -> found.status() != StepStatus.PASS)
                .map(found -> id + " did not pass: " + Texts.clip(found.reason(), 120));
    }
}
