package dev.codeloop.shared.engine.scratch;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.json.CacheEntry;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.FileMutex;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.diagnose.FailureSites;
import dev.codeloop.shared.engine.plan.Planner;
import dev.codeloop.shared.engine.reuse.ReusableSteps;
import dev.codeloop.shared.engine.verify.RunEvent;
import dev.codeloop.shared.engine.verify.ThrowawayRun;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Runs checks in a scratch copy of the project. Outcomes are cached on disk by the tree's hash, the environment and the
 * tools' versions. One runner serves one gate check, on one thread.
 */
public final class ScratchTreeRunner implements ScratchTrees {
    private static final int CACHE_ENTRIES = 100;
    private static final int MOST_FRAMES = 12;
    private static final int MESSAGE_LIMIT = 2000;

    /** Part of the cache key, so that an outcome stored with other field names is not read. */
    private static final String CACHE_FORMAT = "2";

    /** A scratch tree builds from nothing, so it gets far longer than the run took. The limit is for tests that hang. */
    private static final Duration MIN_TIMEOUT = Duration.ofMinutes(5);

    private final Workspace workspace;
    private final Project project;
    private final Environment environment;
    private final Cancellation cancellation;
    private final Consumer<RunEvent> events;
    private final Manifest run;

    /** So that a replay that cannot be cached on disk still runs only once in a gate check. */
    private final Map<List<String>, ReplayOutcome> outcomes = new HashMap<>();

    private final List<RecordedReplay> log = new ArrayList<>();

    private boolean hasRun;

    /** @param run the run that is being judged. Its tools' versions are part of the cache key. */
    public ScratchTreeRunner(Workspace workspace, Cancellation cancellation, Consumer<RunEvent> events, Manifest run) {
        this.workspace = workspace;
        this.project = workspace.project();
        this.environment = workspace.environment();
        this.cancellation = cancellation;
        this.events = RunEvent.guarded(events);
        this.run = run;
    }

    @Override
    public ReplayOutcome run(String purpose, TreeOverlay tree, ReplayScope scope) {
        return outcomes.computeIfAbsent(List.of(purpose, tree.hash(), scope.toString()), key -> {
            var outcome = fromCacheOrRun(key, tree, scope);
            log.add(RecordedReplay.of(purpose, tree, scope, outcome));
            return outcome;
        });
    }

    /** Every replay so far, whether it ran or came from the cache. */
    public ReplayLog log() {
        return new ReplayLog(List.copyOf(log));
    }

    /** Whether anything really ran, as opposed to coming from the cache. */
    public boolean hasRun() {
        return hasRun;
    }

    private ReplayOutcome fromCacheOrRun(List<String> key, TreeOverlay tree, ReplayScope scope) {
        var entry = cached(key, scope);
        var known = entry.flatMap(ScratchTreeRunner::recent);
        if (known.isPresent()) return known.get();
        var lock = OwnFolders.checksLock(project);
        try (var turn = FileMutex.acquire(
                        lock,
                        cancellation,
                        () -> events.accept(new RunEvent.Waiting("other checks are running in this project")))
                .orElseThrow(ScratchTreeRunner::cancelled)) {
            return entry.flatMap(ScratchTreeRunner::recent).orElseGet(() -> {
                events.accept(new RunEvent.Replaying(key.get(0)));
                hasRun = true;
                var replay = execute(tree, scope);
                if (cancellation.isCancelled()) throw cancelled();
                // The copy is made from the working files, so after an edit it is not the tree that the key names.
                if (replay.steps().stream().allMatch(ReplayOutcome.StepResult::isConclusive) && !wasEdited())
                    entry.ifPresent(found -> found.keep(replay, CACHE_ENTRIES));
                return replay;
            });
        }
    }

    private boolean wasEdited() {
        return workspace.mayBeOutdated()
                && !workspace.reread().tree().hash().equals(workspace.tree().hash());
    }

    private ReplayOutcome execute(TreeOverlay tree, ReplayScope scope) {
        var limit = MIN_TIMEOUT.plusMillis(10 * run.durationMs());
        try (var scratch = Scratch.create()) {
            var copy = ScratchCopy.make(
                    scratch.path(),
                    tree,
                    OwnFolders.state(project).resolve("replay-builds"),
                    environment,
                    scope.lints());
            new Planner(project, Selection.WHOLE, scratch.path(), environment, cancellation).prepare(copy);
            var selection = new Selection(!scope.tests(), null, null, false, null);
            var steps = ThrowawayRun.run(
                    new Project(copy.root()),
                    selection,
                    copy.environment(),
                    cancellation,
                    scope.coverage(),
                    plan -> scope.shape(plan, copy.root(), limit));
            var replay = describe(steps, copy.root(), tree);
            if (!scope.coverage()) return replay;
            var files = tree.files().keySet();
            var lines = Coverage.merge(steps.stream()
                    .map(outcome -> outcome.coverage().apply(files))
                    .toList());
            return new ReplayOutcome(replay.steps(), replay.tests(), replay.findings(), lines.files());
        } catch (Problem problem) {
            // These must stop the gate check. As an inconclusive step they could be waived.
            if (problem.code() == Problem.Code.UNREADABLE_BASE || problem.isDiskFull()) throw problem;
            var cause = problem.code() == Problem.Code.BAD_CONFIG
                    ? StepVerdict.Cause.NO_REPORT
                    : StepVerdict.Cause.MISSING_TOOLCHAIN;
            return new ReplayOutcome(
                    List.of(new ReplayOutcome.StepResult(
                            new StepId("replay"),
                            StepKind.TEST,
                            StepStatus.INCONCLUSIVE,
                            Redactor.of(environment).redact(problem.message()),
                            cause,
                            null)),
                    List.of(),
                    List.of());
        }
    }

    private static ReplayOutcome describe(List<ThrowawayRun.Outcome> steps, Path root, TreeOverlay tree) {
        var sites = new FailureSites(root, tree.files().keySet());
        var replay = new ReplayOutcome(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (var outcome : steps) {
            var step = outcome.step();
            var tail = outcome.log().substring(Math.max(0, outcome.log().length() - 5 * MESSAGE_LIMIT));
            var unexplained = step.cause() == StepVerdict.Cause.EXIT_CODE
                    ? failure(Category.STEP_FAILED, tail, sites.inLog(tail, step), root)
                    : null;
            replay.steps()
                    .add(new ReplayOutcome.StepResult(
                            step.id(), step.kind(), step.status(), step.reason(), step.cause(), unexplained));
            replay.findings().addAll(outcome.findings());
            for (var recorded : outcome.tests()) {
                var failure = recorded.test().failure();
                replay.tests()
                        .add(ReplayOutcome.TestResult.of(
                                recorded,
                                failure == null
                                        ? null
                                        : failure(
                                                FailureSites.categoryOf(failure),
                                                messageOf(failure),
                                                sites.of(recorded.test(), failure, step),
                                                root)));
            }
        }
        return replay;
    }

    private static String messageOf(Failure failure) {
        var type = requireNonNullElse(failure.type(), "").replaceFirst(".*\\.", "");
        return failure.message().contains(type)
                ? failure.message().strip()
                : type + ": " + failure.message().strip();
    }

    private static ReplayOutcome.FailureDetail failure(
            Category category, String message, List<Location> frames, Path root) {
        var relative = message.replace(root + File.separator, "").replace(root.toString(), ".");
        return new ReplayOutcome.FailureDetail(
                category,
                Texts.clipMiddle(relative, MESSAGE_LIMIT),
                frames.stream().limit(MOST_FRAMES).toList());
    }

    /** Empty where the outcome may depend on something outside the key. The rules are those for reusing a step. */
    private Optional<CacheEntry<ReplayOutcome>> cached(List<String> key, ReplayScope scope) {
        var eligibility = new ReusableSteps(project, workspace.tree());
        if (!run.steps().stream()
                .filter(step -> step.kind() == StepKind.LINT ? scope.lints() : scope.tests())
                .allMatch(eligibility::isRepeatable)) return Optional.empty();
        return workspace
                .inputs()
                .conditions()
                .map(conditions -> CacheEntry.in(
                        OwnFolders.replays(project),
                        ReplayOutcome.class,
                        CACHE_FORMAT,
                        conditions,
                        String.join("\n", key),
                        new TreeMap<>(run.toolchains()).toString()));
    }

    private static Optional<ReplayOutcome> recent(CacheEntry<ReplayOutcome> entry) {
        return Workspace.isRecent(Instant.ofEpochMilli(entry.file().toFile().lastModified()))
                ? entry.read()
                : Optional.empty();
    }

    private static Problem cancelled() {
        return new Problem(Problem.Code.CANCELLED, "the replay was cancelled", "run gate-check again");
    }
}
