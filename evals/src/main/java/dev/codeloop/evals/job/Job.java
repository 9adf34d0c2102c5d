package dev.codeloop.evals.job;

import static java.util.Objects.requireNonNull;

import dev.codeloop.evals.ProgressEvent;
import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.LoggedProcess;
import dev.codeloop.evals.agent.Price;
import dev.codeloop.evals.agent.ProcessOutcome;
import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.evals.workspace.Checkpoint;
import dev.codeloop.evals.workspace.GateOutcome;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out steps one after another, and keeps their evidence under {@code artifacts/runs/jobs}. */
public final class Job {
    /** @param output the agent's answer, the end of the command's output, or the gate's feedback */
    public record Done(TimelineEntry step, String output, List<Change> changes) {}

    /** The step of a gate check, with its outcome. */
    public record Gated(Done done, GateOutcome outcome) {}

    private static final int SCHEMA_VERSION = 1;
    private static final String CHANGES = "changes.json";

    private final Project project;
    private final Consumer<ProgressEvent> observer;
    private final String id = "job_" + Folder.newName();
    private final long started = System.nanoTime();
    private final List<TimelineEntry> timeline = new ArrayList<>();

    public Job(Project project, Consumer<ProgressEvent> observer) {
        this.project = project;
        this.observer = observer;
    }

    public Done agent(
            String name,
            int round,
            Agent agent,
            @Nullable Price price,
            String prompt,
            Duration timeout,
            Invocation call) {
        return step(name, round, TimelineEntry.Kind.AGENT, (evidence, shown) -> {
            try (var before = Checkpoint.take(call)) {
                var run = agent.with(Map.of("CODELOOP_ROUND", Integer.toString(round)))
                        .run(prompt, timeout, call, evidence);
                var changes = before.changes(agent.variables());
                evidence.store(CHANGES, changes);
                var calls = run.transcript().toolCalls();
                var summary = (run.finished() ? "" : run.reason() + "; ") + Texts.count(changes.size(), "file")
                        + " changed" + (calls == null ? "" : ", " + Texts.count(calls.size(), "tool call"));
                var step = new TimelineEntry(
                        name,
                        round,
                        TimelineEntry.Kind.AGENT,
                        TimelineEntry.Status.valueOf(run.status().name()),
                        summary,
                        run.startedAt(),
                        requireNonNull(run.durationMs()),
                        changes.size(),
                        run.transcript().usage().priced(price),
                        calls == null ? null : calls.size(),
                        null,
                        shown);
                return new Done(step, run.transcript().output(), changes);
            }
        });
    }

    public Done command(String name, int round, Command command, Duration timeout, Invocation call) {
        return step(name, round, TimelineEntry.Kind.COMMAND, (evidence, shown) -> {
            try (var before = Checkpoint.take(call)) {
                var logged = LoggedProcess.run(command, null, timeout, call, evidence);
                var changes = before.changes(command.variables());
                evidence.store(CHANGES, changes);
                var status = logged.ending().succeeded()
                        ? TimelineEntry.Status.PASSED
                        : logged.ending().kind() == ProcessOutcome.Kind.TIMED_OUT
                                ? TimelineEntry.Status.TIMED_OUT
                                : TimelineEntry.Status.FAILED;
                var summary = "`" + Texts.clip(Texts.firstLine(command.display()), 60) + "` " + logged.describe();
                var step = new TimelineEntry(
                        name,
                        round,
                        TimelineEntry.Kind.COMMAND,
                        status,
                        summary,
                        logged.startedAt(),
                        logged.durationMs(),
                        changes.size(),
                        null,
                        null,
                        null,
                        shown);
                return new Done(step, logged.tail(), changes);
            }
        });
    }

    public Gated gate(String name, int round, GateRunner gateRunner, GateRunner.Terms terms) {
        var ruled = new AtomicReference<GateOutcome>();
        var done = step(name, round, TimelineEntry.Kind.GATE, (evidence, shown) -> {
            long from = System.currentTimeMillis();
            var ruling = gateRunner.check(terms);
            ruled.set(ruling);
            evidence.write("feedback.txt", ruling.feedback() + "\n");
            var gate = ruling.gate();
            if (gate != null) evidence.store("gate.json", gate);
            var step = new TimelineEntry(
                    name,
                    round,
                    TimelineEntry.Kind.GATE,
                    ruling.passed() ? TimelineEntry.Status.PASSED : TimelineEntry.Status.FAILED,
                    ruling.headline(),
                    Instant.ofEpochMilli(from),
                    System.currentTimeMillis() - from,
                    0,
                    null,
                    null,
                    gate == null ? null : gate.runId(),
                    shown);
            return new Done(step, ruling.feedback(), List.of());
        });
        return new Gated(done, requireNonNull(ruled.get()));
    }

    /**
     * Evidence is collected outside the project, safe from an agent's {@code git clean}, and kept even if the step
     * throws.
     */
    private Done step(String name, int round, TimelineEntry.Kind kind, BiFunction<Folder, String, Done> work) {
        var subject = name + ", round " + round;
        var folderName = "%02d-%s".formatted(timeline.size() + 1, Texts.label(kind));
        observer.accept(ProgressEvent.started(subject, Texts.label(kind)));
        Done done;
        try (var scratch = Scratch.create()) {
            var evidence = new Folder(scratch.path());
            try {
                done = work.apply(evidence, shown() + "/" + folderName);
            } finally {
                folder().adopt(evidence, folderName);
            }
        }
        timeline.add(done.step);
        folder().store("timeline.json", timeline);
        observer.accept(ProgressEvent.finished(subject, done.step.summary()));
        return done;
    }

    /** Stores changes with their diffs. */
    public Changes keep(String file, List<Change> changes) {
        folder().store(file, changes);
        return Changes.of(changes, shown() + "/" + file);
    }

    public List<TimelineEntry> timeline() {
        return List.copyOf(timeline);
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    public Usage usage() {
        return Usage.total(timeline.stream()
                .flatMap(step -> Stream.ofNullable(step.usage()))
                .toList());
    }

    /** Stores the results of a job that was aborted, and returns the cause for the caller to throw. */
    public Problem abort(Problem cause, Supplier<List<Change>> changes) {
        try {
            if (Files.exists(folder().path())) finish(JobResult.Stop.ABORTED, cause.message(), null, changes.get());
        } catch (Problem also) {
            // The first cause is the one to report.
        }
        return cause;
    }

    public JobResult finish(
            JobResult.Stop stop, String summary, @Nullable List<StageResult> stages, List<Change> changes) {
        var result = new JobResult(
                SCHEMA_VERSION,
                id,
                stop == JobResult.Stop.PASSED,
                stop,
                summary,
                (int) timeline.stream()
                        .filter(step -> step.kind() == TimelineEntry.Kind.AGENT)
                        .count(),
                stages,
                timeline(),
                keep(CHANGES, changes),
                // An agent that was interrupted has not reported its usage.
                stop == JobResult.Stop.ABORTED ? Usage.UNKNOWN : usage(),
                elapsed().toMillis(),
                timeline.stream()
                        .flatMap(step -> Stream.ofNullable(step.runId()))
                        .reduce((earlier, later) -> later)
                        .orElse(null),
                shown());
        folder().store("result.json", result);
        return result;
    }

    private Folder folder() {
        return new Folder(OwnFolders.inRuns(project, "jobs")).child(id);
    }

    private String shown() {
        return OwnFolders.RUNS + "/jobs/" + id;
    }
}
