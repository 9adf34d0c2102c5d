package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.StepId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a run will do: its stages, one after the other. */
public record Plan(List<String> stacks, List<Stage> stages) {
    /**
     * @param lanes steps run in order within a lane, and lanes run in parallel
     */
    public record Stage(List<List<Step>> lanes) {}

    public List<Step> steps() {
        return stages.stream()
                .flatMap(stage -> stage.lanes.stream())
                .flatMap(List::stream)
                .toList();
    }

    /** A plan with only the given step and the steps that it needs. */
    public Plan leadingTo(StepId id) {
        var lane = stages.stream()
                .flatMap(stage -> stage.lanes.stream())
                .filter(steps -> steps.stream().anyMatch(step -> step.id().equals(id)))
                .findFirst()
                .orElse(List.of());
        var wanted = new HashSet<>(Set.of(id));
        for (int at = lane.size() - 1; at >= 0; at--) {
            if (wanted.contains(lane.get(at).id())) wanted.addAll(lane.get(at).needs());
        }
        return new Plan(
                stacks,
                List.of(new Stage(List.of(
                        lane.stream().filter(step -> wanted.contains(step.id())).toList()))));
    }
}
