package dev.codeloop.shared.engine.verify;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.FileMutex;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.coverage.CoverageThreshold;
import dev.codeloop.shared.engine.plan.Planner;
import dev.codeloop.shared.engine.plan.Toolchains;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.engine.stack.TestFocus;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.workspace.Footprint;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.RunWriter;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run from start to end: plan, execute, compare the trees, diagnose and store. */
public final class Verifier {
    /**
     * The options of one run.
     *
     * @param fresh whether to run every step, even one whose last result could be reused
     * @param base the revision to compare the change with; null for the default
     */
    public record Options(
            Selection selection,
            boolean install,
            boolean fresh,
            @Nullable String base) {}

    /**
     * @param workspace the project as it was read after the run's last step
     */
    public record Verified(StoredRun run, Workspace workspace) {}

    /** The result of running the steps once. */
    private record Attempt(List<StepOutcome> outcomes, Map<String, String> versions) {
        Set<String> reports() {
            return outcomes.stream()
                    .flatMap(outcome -> outcome.reportFiles().stream())
                    .collect(toSet());
        }
    }

    private final Workspace given;
    private final RunStore store;
    private final Environment environment;
    private final Cancellation cancellation;
    private final ProcessRunner processes;
    private final Consumer<RunEvent> events;

    /**
     * @param workspace one that has read nothing yet, or that read its tree before anything else
     */
    public Verifier(Workspace workspace, Cancellation cancellation, Consumer<RunEvent> events) {
        this.given = workspace;
        this.store = new RunStore(workspace.project());
        this.environment = workspace.environment();
        this.cancellation = cancellation;
        this.processes = new ProcessRunner(environment, cancellation);
        this.events = RunEvent.guarded(events);
    }

    /** @throws Problem on bad input, a full disk or cancellation; a run that had begun is then stored as aborted */
    public Verified verify(Options order) {
        var project = given.project();
        var selection = order.selection;
        try (var scratch = Scratch.create()) {
            // A wrong configuration is refused before it can leave a run behind.
            if (!wasConfigurationAccepted(selection)) planner(given.reread(), selection, TestFocus.ALL, scratch);
            try (var run = store.begin(Manifest.VERIFY, selection)) {
                events.accept(new RunEvent.RunStarted(run.directory().id()));

                var waited = new AtomicBoolean();
                try (var lock = acquireChecksLock(run, waited)) {
                    if (order.fresh) Scratch.delete(OwnFolders.replays(project));
                    var installed = order.install ? install(run, scratch, selection) : List.<StepOutcome>of();
                    return execute(
                            waited.get() || order.install ? given.reread() : given, run, scratch, order, installed);
                } catch (Problem problem) {
                    run.abort(problem.message());
                    throw problem;
                }
            }
        }
    }

    /**
     * Whether the last run accepted the current configuration. If this misses a mistake, the run aborts and reports it.
     */
    private boolean wasConfigurationAccepted(Selection selection) {
        return store.directories()
                .findFirst()
                .flatMap(RunDirectory::tryLoad)
                .map(StoredRun::manifest)
                .filter(last -> last.status().hasVerdict()
                        && !last.imported()
                        && Objects.equals(last.selection().platform(), selection.platform()))
                .filter(last -> Stream.of(Config.PATH, PluginsFile.PATH)
                        .allMatch(file ->
                                given.project().root().resolve(file).toFile().lastModified()
                                        < last.startedAt().toEpochMilli()))
                .isPresent();
    }

    private FileMutex acquireChecksLock(RunWriter run, AtomicBoolean waited) {
        return FileMutex.acquire(OwnFolders.checksLock(given.project()), cancellation, () -> {
                    waited.set(true);
                    events.accept(new RunEvent.Waiting("another verify is running in this project"));
                })
                .orElseThrow(() -> cancelled(run));
    }

    private List<StepOutcome> install(RunWriter run, Scratch scratch, Selection selection) {
        return scheduler(run, scratch, Reuse.NONE)
                .run(planner(given.reread(), selection, TestFocus.ALL, scratch).installation());
    }

    private Verified execute(
            Workspace before, RunWriter run, Scratch scratch, Options order, List<StepOutcome> installed) {
        var started = Instant.now();
        // The plan is made after the snapshot, so that it cannot come from an older tree than the one recorded.
        var hash = before.tree().hash();
        run.update(manifest -> manifest.describing(new Manifest.Source(null, null, hash, false), Map.of()));
        var base = before.baseIfReadable(order.base);
        var changes = order.selection.affected() ? AffectedScope.of(before, base) : Optional.<TestFocus>empty();
        var selection = changes.isPresent() ? order.selection : order.selection.withFullScope();
        if (!selection.equals(order.selection)) run.update(manifest -> manifest.selecting(selection));
        var options = new Reuse.Options(
                selection, (selection.coversEverything() || selection.shard() != null) && needsMeasuring(before, base));
        var previous = new PreviousRun(before, run.directory().id());
        var reuse = order.fresh || order.install || selection.shard() != null ? Reuse.NONE : previous.reuse(options);
        if (reuse.coversEveryStep())
            return new Verified(storeReused(reuse, run, before, base, options.measuring()), before);
        previous.touchBackdatedEdits();

        var focus = changes.orElse(TestFocus.ALL);
        var began = Instant.now();
        var attempt = attempt(before, run, scratch, options, focus, reuse);
        var after = before.afterChecks(started);
        var drift = TreeDrift.ofFirstAttempt(before, after, attempt.reports(), began);
        if (drift.callsForSecondAttempt()) {
            events.accept(new RunEvent.Waiting(
                    Texts.some(drift.unexplained(), 3) + " changed while the checks ran, so they run once more"));
            var first = after;
            var times = drift.timesOfUnexplained();
            began = Instant.now();
            try (var second = Scratch.create()) {
                attempt = attempt(first, run, second, options, focus, Reuse.NONE);
            }
            after = first.afterChecks(started);
            drift = drift.ofSecondAttempt(after, attempt.reports(), times, began);
        }
        var tree = drift.record();
        var source = after.source(tree.leftBehind());
        var versions = attempt.versions;
        run.update(manifest -> manifest.describing(source, versions));
        var outcomes =
                Stream.concat(installed.stream(), attempt.outcomes.stream()).toList();
        var ending = new Footprint.Ending(
                options.digest(), attempt.reports(), drift.touchedByTheChecks(), drift.reasonNotReusable());
        var last = after;
        // Which files no test loaded is known only after the shards are merged.
        var stored = new RunFinisher(after, run)
                .store(
                        outcomes,
                        tree,
                        base,
                        options.measuring() && selection.shard() == null,
                        directory -> last.inputs().footprint(directory, ending));
        return new Verified(stored, after);
    }

    /**
     * Whether the run must record coverage. If the base's threshold is unreadable it is ignored, since the gate will
     * not pass anyway.
     */
    static boolean needsMeasuring(Workspace workspace, Optional<BaseTree> base) {
        return Workspace.ifReadable(() -> Optional.of(CoverageThreshold.needsMeasuring(workspace.config(), base)))
                .orElseGet(() -> CoverageThreshold.needsMeasuring(workspace.config(), Optional.empty()));
    }

    private Attempt attempt(
            Workspace workspace, RunWriter run, Scratch scratch, Reuse.Options options, TestFocus focus, Reuse reuse) {
        var selection = options.selection();
        var planner = planner(workspace, selection, focus, scratch);
        if (options.measuring()) planner.measureCoverage();
        scratch.prepare(planner.scratchFolders());
        var plan = planner.plan(run.directory().id());
        if (selection.shard() != null) run.write(RunFile.PLAN, planner.shardAssignment());
        var versions = CompletableFuture.supplyAsync(() -> versions(planner.tools()));
        List<StepOutcome> outcomes;
        try {
            outcomes = new Retries(
                            workspace.config().testRetries(),
                            planner.measuredSteps(),
                            id -> runAgain(workspace, id, run, selection, focus))
                    .retryFailures(scheduler(run, scratch, reuse).run(plan));
        } finally {
            versions.join();
        }
        if (cancellation.isCancelled()) throw cancelled(run);
        return new Attempt(outcomes, versions.join());
    }

    /** Nothing runs, so the tree is read only once, and no tool is asked for its version. */
    private StoredRun storeReused(
            Reuse reuse, RunWriter run, Workspace workspace, Optional<BaseTree> base, boolean measuring) {
        var outcomes = reuse.takeAll(run);
        events.accept(new RunEvent.Planned(
                outcomes.stream().map(outcome -> outcome.step().id()).toList()));
        outcomes.forEach(outcome -> events.accept(new RunEvent.StepFinished(outcome.step())));
        var tree = new TreeRecord(workspace.tree().files(), workspace.leftBehind(), List.of());
        run.update(manifest -> manifest.describing(workspace.source(tree.leftBehind()), reuse.toolchains()));
        return new RunFinisher(workspace, run).store(outcomes, tree, base, measuring, reuse.footprint()::movedTo);
    }

    /** Uses a new scratch folder, so that no report of the first attempt can be mistaken for this one's. */
    private List<StepOutcome> runAgain(
            Workspace workspace, StepId stepId, RunWriter run, Selection selection, TestFocus focus) {
        if (cancellation.isCancelled()) return List.of();
        try (var scratch = Scratch.create()) {
            var planner = planner(workspace, selection, focus, scratch);
            scratch.prepare(planner.scratchFolders());
            return scheduler(run, scratch, Reuse.NONE)
                    .run(planner.plan(run.directory().id()).leadingTo(stepId));
        }
    }

    private Planner planner(Workspace workspace, Selection selection, TestFocus focus, Scratch scratch) {
        return new Planner(workspace.project(), selection, focus, scratch.path(), environment, cancellation);
    }

    private Scheduler scheduler(RunWriter run, Scratch scratch, Reuse reuse) {
        return new Scheduler(
                new StepRunner(
                        given.project().root(), scratch.path(), run, processes, Redactor.of(environment), events),
                reuse,
                cancellation);
    }

    private Map<String, String> versions(List<Tool> tools) {
        var versions = new TreeMap<String, String>();
        for (var tool : tools) {
            if (!versions.containsKey(tool.name()))
                Toolchains.version(tool, processes).ifPresent(version -> versions.put(tool.name(), version));
        }
        return versions;
    }

    private static Problem cancelled(RunWriter run) {
        return new Problem(Problem.Code.CANCELLED, run.directory().id() + " was cancelled", "run verify again");
    }
}
