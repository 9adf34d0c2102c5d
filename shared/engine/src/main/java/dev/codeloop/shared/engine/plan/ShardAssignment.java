package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * {@code plan.json}: how a plan is divided among shards. If shards disagree on it, a test may run in none of them.
 *
 * @param steps the steps of all shards together
 * @param dealt the steps that are each assigned to one shard; builds, and test steps that split themselves, run in
 *     every shard
 * @param system the operating system, since runners sort their files differently on each
 */
public record ShardAssignment(List<StepId> steps, List<StepId> dealt, String system) {
    /** Test steps are assigned first, so that they spread evenly over the shards. */
    static ShardAssignment of(List<Step> steps, List<Unit> units) {
        var splitting = units.stream()
                .filter(unit -> unit.stack().splitsTests(unit.context()))
                .toList();
        var dealt = steps.stream()
                .filter(step -> step.kind() != StepKind.BUILD
                        && (step.kind() != StepKind.TEST
                                || splitting.stream().noneMatch(unit -> unit.owns(step, units))))
                .sorted(Comparator.comparing((Step step) -> step.kind() != StepKind.TEST)
                        .thenComparing(Step::id))
                .map(Step::id);
        return new ShardAssignment(
                steps.stream().map(Step::id).sorted().toList(),
                dealt.toList(),
                System.getProperty("os.name").split(" ")[0]);
    }

    Set<StepId> leftToOthers(Shard shard) {
        var others = new HashSet<>(dealt);
        shard.shareOf(dealt).forEach(others::remove);
        return others;
    }
}
