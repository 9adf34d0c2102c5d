package dev.codeloop.shared.engine.reuse;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Decides which steps of a run a later run may reuse, provided that nothing has changed. */
public record ReusableSteps(Project project, TreeSnapshot tree) {

    /**
     * Returns the reusable steps.
     *
     * @param coverage whether the run has coverage; it is stored for all test steps together, so they are reused all or
     *     none
     */
    public List<StepRecord> among(List<StepRecord> all, boolean coverage) {
        var steps = all.stream()
                .filter(step -> step.kind() != StepKind.INSTALL && !step.id().isUi())
                .toList();
        var notReusable = steps.stream().filter(step -> !isReusable(step)).toList();
        boolean testsRun = notReusable.stream().anyMatch(step -> step.kind() == StepKind.TEST);
        boolean stacksRun = notReusable.stream().anyMatch(step -> !isPlugin(step));
        // Tests that run again need a fresh build, and plugins may read the output of any stack step that runs again.
        var running = steps.stream()
                .filter(step -> notReusable.contains(step)
                        || (testsRun && coverage && step.kind() == StepKind.TEST)
                        || (stacksRun && isPlugin(step))
                        || (testsRun
                                && step.kind() == StepKind.BUILD
                                && steps.stream()
                                        .noneMatch(other -> other.kind() == StepKind.TEST
                                                && Objects.equals(other.log(), step.log()))))
                .toList();
        // One command may carry out several steps, which share its log.
        var kept = steps.stream()
                .filter(step -> running.stream()
                        .noneMatch(other -> other.equals(step) || Objects.equals(other.log(), step.log())))
                .toList();
        boolean splitsCoverage = coverage
                && steps.stream().anyMatch(step -> step.kind() == StepKind.TEST && !kept.contains(step))
                && kept.stream().anyMatch(step -> step.kind() == StepKind.TEST);
        return splitsCoverage ? List.of() : kept;
    }

    private boolean isReusable(StepRecord step) {
        return step.status() == StepStatus.PASS
                && step.tests().flaky() == 0
                && step.log() != null
                && isRepeatable(step);
    }

    /**
     * Whether the step, passed or failed, would end the same way again: it depends on no outside service, and last
     * really ran recently.
     */
    public boolean isRepeatable(StepRecord step) {
        return !hasOutsideInputs(step)
                && (step.reusedFrom() == null
                        || Workspace.isRecent(Instant.ofEpochMilli(RunStore.timeOf(step.reusedFrom()))));
    }

    private static boolean isPlugin(StepRecord step) {
        return step.id().isPlugin();
    }

    private boolean hasOutsideInputs(StepRecord step) {
        if (isPlugin(step))
            return PluginsFile.of(project).declared().stream()
                    .anyMatch(plugin -> step.id().equals(StepId.plugin(plugin.name()))
                            && (plugin.network() || Objects.equals(plugin.reuse(), false)));
        var setting = Optional.ofNullable(project.config().runners())
                .map(runners -> step.kind() == StepKind.BUILD
                        ? runners.build()
                        : step.kind() == StepKind.LINT ? runners.lint() : runners.test())
                .map(Config.Runner::reuse);
        return !setting.orElseGet(() -> !drivesAnApp(step));
    }

    /** A configured command may belong to any stack. */
    private boolean drivesAnApp(StepRecord step) {
        return step.kind() == StepKind.TEST
                && Stacks.all().stream()
                        .filter(stack ->
                                step.id().isConfigured() || step.id().source().equals(stack.name()))
                        .map(Stack::knownTools)
                        .anyMatch(tools -> tree.files().keySet().stream().anyMatch(tools::drivesAnApp));
    }
}
