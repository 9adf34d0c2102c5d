package dev.codeloop.shared.operation.hook;

import dev.codeloop.shared.artifact.FileMutex;
import dev.codeloop.shared.artifact.RunStore;
import dev.codeloop.shared.artifact.Selection;
import dev.codeloop.shared.artifact.StoredRun;
import dev.codeloop.shared.diagnose.Category;
import dev.codeloop.shared.git.TreeSnapshot;
import dev.codeloop.shared.history.Retention;
import dev.codeloop.shared.operation.GateCheck;
import dev.codeloop.shared.operation.Invocation;
import dev.codeloop.shared.operation.Standing;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.process.Cancellation;
import dev.codeloop.shared.process.Detached;
import dev.codeloop.shared.process.Environment;
import dev.codeloop.shared.project.Project;
import dev.codeloop.shared.stack.registry.Stacks;
import dev.codeloop.shared.verify.Verifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Verifies and gates for the stop hook, in a process of its own, so that the work can outlast the hook. */
public final class Examination {
    private static final String LOCK = "examination.lock";
    private static final String REPORT = "examination.json";
    private static final String LOG = "examination.log";
    private static final Duration POLL = Duration.ofMillis(25);

    /** @param stale whether files changed while the checks ran */
    private record Report(String tree, @Nullable String latestRun, boolean stale, Outcome outcome) {
        boolean stillHolds(Project project) {
            return tree.equals(treeOf(project).hash()) && Objects.equals(latestRun, latestRunOf(project));
        }
    }

    private Examination() {}

    /** Waits for the examination that an earlier hook left, or for a new one, for as long as there is time. */
    static Outcome await(
            Project project, Environment environment, Desk desk, BooleanSupplier inTime, Cancellation cancellation) {
        Predicate<BooleanSupplier> outwaits = busy -> {
            while (busy.getAsBoolean()) {
                if (!inTime.getAsBoolean() || !cancellation.pause(POLL)) return false;
            }
            return true;
        };
        if (!outwaits.test(() -> FileMutex.isHeld(desk.file(LOCK)))) return Outcome.RUNNING;
        var left = collect(desk).filter(report -> !report.stale && report.stillHolds(project));
        if (left.isPresent()) return left.get().outcome;

        var process = Detached.start(
                Examination.class,
                List.of(project.root().toString(), desk.folder().toString()),
                environment,
                desk.file(LOG));
        if (!outwaits.test(process::isRunning)) return Outcome.RUNNING;
        var again = "Run `codeloop verify --gate`, and repair what it reports.";
        return collect(desk)
                .map(report -> report.tree.equals(treeOf(project).hash())
                        ? report.outcome
                        : Outcome.unchecked("files changed while the gate judged them", again))
                .orElseGet(() -> Outcome.unchecked(
                        "CodeLoop's process ended with no verdict; its output is in " + desk.file(LOG), again));
    }

    private static Optional<Report> collect(Desk desk) {
        var report = desk.read(REPORT, Report.class);
        desk.delete(REPORT);
        return report;
    }

    /** @param arguments the project's root, and the folder of the session's desk */
    public static void main(String[] arguments) {
        var desk = new Desk(Path.of(arguments[1]));
        Detached.serve(cancellation -> {
            var call = Invocation.in(Path.of(arguments[0]), ".", Environment.system())
                    .cancelledBy(cancellation);
            try (var turn =
                    FileMutex.acquire(desk.file(LOCK), cancellation, () -> {}).orElse(null)) {
                if (turn == null) return;
                var report = examine(call);
                if (!cancellation.isCancelled()) desk.write(REPORT, report);
            }
        });
    }

    private static Report examine(Invocation call) {
        var project = call.project();
        var tree = treeOf(project);
        try {
            var run = reusable(call).orElseGet(() -> verify(call));
            tree = treeOf(project);
            var gate = new GateCheck().run(new GateCheck.Request(run.id(), null, null), call);
            boolean stale = !run.tree().changedDuringRun().isEmpty()
                    || !run.tree().changedIn(tree).isEmpty();
            return new Report(tree.hash(), latestRunOf(project), stale, Outcome.of(gate, run));
        } catch (Problem problem) {
            return new Report(tree.hash(), latestRunOf(project), false, Outcome.of(problem));
        }
    }

    /** A current full run is not repeated, unless it blames the machine: that can be mended with no change to the tree. */
    private static Optional<StoredRun> reusable(Invocation call) {
        try {
            Standing.of(call, treeOf(call.project()))
                    .run()
                    .ifPresent(run -> run.awaited(Invocation.UNLIMITED, call.cancellation()));
            return Standing.of(call, treeOf(call.project()))
                    .current()
                    .filter(run -> run.manifest().selection().coversEverything()
                            && !run.manifest().imported())
                    .filter(run -> Outcome.issuesOf(run).stream()
                            .noneMatch(issue ->
                                    issue.severity().failsGate() && issue.origin() == Category.Origin.ENVIRONMENT));
        } catch (Problem damaged) {
            return Optional.empty();
        }
    }

    private static StoredRun verify(Invocation call) {
        var run = new Verifier(call.project(), call.environment(), call.cancellation(), call.events())
                .verify(new Verifier.Order(Selection.WHOLE, false, true, null));
        Retention.afterHookRun(call.project(), run);
        return run;
    }

    private static @Nullable String latestRunOf(Project project) {
        return new RunStore(project).ids().stream().findFirst().orElse(null);
    }

    static TreeSnapshot treeOf(Project project) {
        return TreeSnapshot.take(project.root(), Stacks.TREE_RULES);
    }
}
