package dev.codeloop.shared.engine.scratch;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.plan.Plan;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.StepId;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/**
 * The steps of a plan that a replay runs.
 *
 * @param near folders; only the builds in or around them run. Empty for every build.
 * @param coverage whether to measure which lines the tests run
 */
public record ReplayScope(boolean tests, boolean lints, List<String> near, boolean coverage) {
    public static final ReplayScope COVERAGE = new ReplayScope(true, false, List.of(), true);
    public static final ReplayScope LINT = new ReplayScope(false, true, List.of());

    public ReplayScope(boolean tests, boolean lints, List<String> near) {
        this(tests, lints, near, false);
    }

    public static ReplayScope testsNear(Collection<String> paths) {
        return new ReplayScope(
                true,
                false,
                paths.stream().map(PathNames::parent).distinct().sorted().toList());
    }

    /** Keeps the wanted steps. Each runs even if an earlier one fails: a type error in one old test must not stop the others. */
    Plan shape(Plan plan, Path root, Duration limit) {
        return new Plan(
                plan.stacks(),
                plan.stages().stream()
                        .map(stage -> new Plan.Stage(stage.lanes().stream()
                                .filter(lane -> lane.stream().anyMatch(step -> isNear(step, root)))
                                .map(lane -> lane.stream()
                                        .filter(this::wants)
                                        .map(step -> bounded(step, limit).after())
                                        .toList())
                                .toList()))
                        .toList());
    }

    private boolean wants(Step step) {
        return switch (step.kind()) {
            case TEST -> !step.id().equals(StepId.SCREENS) && tests;
            case LINT -> lints;
            case BUILD -> lints || !step.id().check().equals("types");
            case INSTALL -> true;
        };
    }

    private boolean isNear(Step step, Path root) {
        if (near.isEmpty() || !(step.action() instanceof Execution execution)) return true;
        var directory = execution.command().directory();
        return near.stream()
                .map(root::resolve)
                .anyMatch(folder -> folder.startsWith(directory) || directory.startsWith(folder));
    }

    private static Step bounded(Step step, Duration limit) {
        return step.action() instanceof Execution execution
                        && execution.timeout().compareTo(limit) > 0
                ? step.doing(execution.within(limit))
                : step;
    }
}
