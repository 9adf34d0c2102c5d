package dev.codeloop.evals.workflow;

import static java.util.Objects.requireNonNull;

import dev.codeloop.evals.ProgressEvent;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.job.Job;
import dev.codeloop.evals.job.JobResult;
import dev.codeloop.evals.job.JobResult.Stop;
import dev.codeloop.evals.job.StageResult;
import dev.codeloop.evals.job.StageResult.Status;
import dev.codeloop.evals.job.TimelineEntry;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a workflow's stages in order, and stops at the first that fails for good. */
public final class Workflow {
    /** @param only empty for all */
    public record Choice(
            @Flag(label = "STAGE", commaSeparated = true, help = "Only these stages. Repeatable.")
            List<String> only,

            @Flag(label = "STAGE", commaSeparated = true, help = "Leave these stages out. Repeatable.")
            List<String> skip) {}

    private final List<Stage> stages;
    private final Choice choice;
    private final Job job;
    private final Workspaces workspaces;
    private final Map<String, StageRun> runs = new HashMap<>();
    private final Map<String, StageReport> latest = new HashMap<>();
    private final Map<String, List<Change>> changes = new HashMap<>();

    private Workflow(List<Stage> stages, Choice choice, Job job, Workspaces workspaces) {
        this.stages = stages;
        this.choice = choice;
        this.job = job;
        this.workspaces = workspaces;
    }

    public static JobResult run(YamlLocation file, Choice choice, Invocation call, Consumer<ProgressEvent> observer) {
        var stages = Stages.read(file, call.project().root());
        var names = stages.stream().map(Stage::name).toList();
        Stream.concat(choice.only.stream(), choice.skip.stream())
                .filter(name -> !names.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new Problem(
                            Problem.Code.BAD_USAGE,
                            file.shown() + " has no stage " + YamlLocation.quoted(name),
                            Spelling.hint(name, names));
                });
        try (var workspaces = new Workspaces(call)) {
            var workflow = new Workflow(stages, choice, new Job(call.project(), observer), workspaces);
            workflow.prepare(call.environment());
            try {
                return workflow.carryOut();
            } catch (Problem problem) {
                throw workflow.job.abort(problem, workflow::allChanges);
            }
        }
    }

    private void prepare(Environment environment) {
        var due = stages.stream()
                .filter(this::isDue)
                .flatMap(stage -> Stream.concat(Stream.of(stage), recoveryOf(stage).stream()))
                .toList();
        workspaces.pinExisting(due);
        for (var stage : due) {
            if (stage.work() instanceof Stage.Ask ask)
                ask.agent().program().require(environment.with(stage.variables()), stage.place()::mistake);
            // A checklist may be an earlier stage's to write.
            if (stage.gates() && Files.isDirectory(stage.workspace()))
                workspaces
                        .gateRunner(stage)
                        .require(new GateRunner.Terms(stage.terms().preset(), null, null, false, Map.of()));
        }
    }

    private boolean isSkipped(Stage stage) {
        return choice.skip.contains(stage.name()) || (stage.skip() && !choice.only.contains(stage.name()));
    }

    private boolean isDue(Stage stage) {
        return !isSkipped(stage)
                && (choice.only.isEmpty()
                        ? !Stages.recoveries(stages).contains(stage.name())
                        : choice.only.contains(stage.name()));
    }

    private Optional<Stage> recoveryOf(Stage stage) {
        return stages.stream()
                .filter(other -> other.name().equals(stage.onFailure()) && !isSkipped(other))
                .findFirst();
    }

    private JobResult carryOut() {
        StageReport failure = null;
        for (var stage : stages) {
            if (failure != null || !isDue(stage)) continue;
            var briefing = withRecovery(stage);
            if (!briefing.passed()) failure = briefing;
        }
        var stop = failure != null ? Stop.STAGE_FAILED : latest.isEmpty() ? Stop.NOTHING_RAN : Stop.PASSED;
        return job.finish(
                stop, summary(failure), stages.stream().map(this::resultOf).toList(), allChanges());
    }

    private List<Change> allChanges() {
        var secrets = new HashMap<String, String>();
        // Two stages may give one name different values, and each must be hidden.
        stages.forEach(stage ->
                stage.variables().forEach((name, value) -> secrets.put(stages.indexOf(stage) + "_" + name, value)));
        return workspaces.changes(secrets);
    }

    private StageReport withRecovery(Stage stage) {
        var first = once(stage, null);
        var recovery = recoveryOf(stage);
        if (first.passed() || recovery.isEmpty()) return first;
        var recovered = once(recovery.get(), first);
        return recovered.passed() ? once(stage, recovered) : first;
    }

    /** @param cause the failure that it is to recover from, or the recovery that it follows */
    private StageReport once(Stage stage, @Nullable StageReport cause) {
        var context = Stream.concat(
                        stage.context().stream().map(this::contextOf),
                        Stream.ofNullable(cause).map(StageReport::text))
                .distinct()
                .toList();
        var briefing = runs.computeIfAbsent(stage.name(), name -> new StageRun(stage, job, workspaces))
                .run(context);
        latest.put(stage.name(), briefing);
        changes.computeIfAbsent(stage.name(), name -> new ArrayList<>())
                .addAll(workspaces.fromProject(stage.workspace(), briefing.changes()));
        return briefing;
    }

    private String contextOf(String name) {
        var briefing = latest.get(name);
        return briefing == null ? "## Stage '" + name + "' did not run" : briefing.text();
    }

    private StageResult resultOf(Stage stage) {
        var briefing = latest.get(stage.name());
        if (briefing != null)
            return new StageResult(
                    stage.name(),
                    briefing.passed() ? Status.PASSED : Status.FAILED,
                    briefing.summary(),
                    requireNonNull(runs.get(stage.name())).rounds(),
                    job.keep(
                            "changes-of-stage-" + (stages.indexOf(stage) + 1) + ".json",
                            changes.getOrDefault(stage.name(), List.of())));
        if (isDue(stage))
            return new StageResult(stage.name(), Status.NOT_RUN, "not run, as an earlier stage failed", 0, null);
        return !isSkipped(stage) && Stages.recoveries(stages).contains(stage.name())
                ? new StageResult(stage.name(), Status.NOT_RUN, "not needed", 0, null)
                : new StageResult(stage.name(), Status.SKIPPED, "skipped", 0, null);
    }

    private String summary(@Nullable StageReport failure) {
        if (failure != null)
            return ("stage '" + failure.stage() + "' failed: " + failure.summary() + "\n\n"
                            + Texts.clipMiddle(failure.output(), 2000))
                    .strip();
        if (latest.isEmpty()) return "every stage was skipped";
        boolean gated = false;
        boolean changedSince = false;
        for (var step : job.timeline()) {
            gated |= step.kind() == TimelineEntry.Kind.GATE;
            changedSince = step.kind() != TimelineEntry.Kind.GATE && (changedSince || step.filesChanged() > 0);
        }
        return Texts.count(latest.values().stream().filter(StageReport::passed).count(), "stage") + " passed"
                + (!changedSince
                        ? ""
                        : gated ? ", but files changed after the last gate" : ", but no gate checked the changes");
    }
}
