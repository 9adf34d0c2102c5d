package dev.codeloop.shared.operations.hook;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.job.Deadline;
import dev.codeloop.shared.base.job.Outcome;
import dev.codeloop.shared.base.job.ProcessJob;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.reuse.ReusableSteps;
import dev.codeloop.shared.engine.verify.Verifier;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.hosts.hook.HookSessionStore;
import dev.codeloop.shared.hosts.hook.StopOutcome;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.gatecheck.ChangeState;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.gc.Retention;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Verifies and gates for the stop hook, in a process of its own, so that the work can outlast the hook. */
public final class StopHookWorker {
    private static final String TREE = "tree.json";

    /**
     * @param tree the hash of the tree that the outcome is about
     * @param run the id of the run that the gate judged; null if there is none
     * @param environment a digest of the environment variables that the checks ran with
     */
    record Report(
            String tree,
            @Nullable String run,
            @Nullable String latestRun,
            @Nullable String environment,
            StopOutcome outcome) {
        static Report of(Workspace workspace, @Nullable String run, StopOutcome outcome) {
            return new Report(
                    workspace.tree().hash(),
                    run,
                    latestRunOf(workspace.project()),
                    workspace.inputs().environmentDigest(),
                    outcome);
        }

        Report in(Project project) {
            return new Report(tree, run, latestRun, environment, outcome.in(project));
        }

        private boolean isStillValid(Workspace now) {
            if (!now.inputs().environmentDigest().equals(environment)
                    || !Objects.equals(latestRun, latestRunOf(now.project()))) return false;
            try {
                return run != null
                        && now.validity(new RunStore(now.project()).find(run, any -> true))
                                .holds();
            } catch (Problem damaged) {
                return false;
            }
        }
    }

    private StopHookWorker() {}

    /** Earlier releases use the same name, so a worker that one of them left running is found too. */
    static ProcessJob job(HookSessionStore store) {
        return new ProcessJob(store.folder(), "examination");
    }

    /**
     * The report of an earlier hook's worker if it is still valid, or else that of a new worker.
     *
     * @param workspace read after any earlier worker has ended
     * @param environment as this process got it
     */
    static Report await(Workspace workspace, Environment environment, HookSessionStore store, Deadline deadline) {
        store.createFolder();
        var job = job(store);
        var outcome = job.result(
                Report.class,
                report -> report.isStillValid(workspace),
                log -> {
                    // Saves the worker from scanning the tree again.
                    store.write(TREE, workspace.tree());
                    return Detached.start(
                            StopHookWorker.class,
                            List.of(
                                    workspace.project().root().toString(),
                                    store.folder().toString()),
                            environment,
                            log);
                },
                deadline);
        if (outcome instanceof Outcome.Finished<Report> finished) return finished.result();
        return Report.of(
                workspace,
                null,
                outcome instanceof Outcome.Died
                        ? StopOutcome.unchecked(
                                "CodeLoop's process ended with no verdict; its output is in " + job.log(),
                                "Run `codeloop verify --gate`, and repair what it reports.")
                        : StopOutcome.RUNNING);
    }

    /** @param arguments the project's root, and the folder of the session's store */
    public static void main(String[] arguments) {
        var store = new HookSessionStore(Path.of(arguments[1]));
        job(store).produce(cancellation -> {
            var call = Invocation.in(Path.of(arguments[0]), ".", Environment.system())
                    .cancelledBy(cancellation);
            var workspace = store.read(TREE, TreeSnapshot.class)
                    .map(tree -> call.workspaces().continuing(call.project(), call.environment(), tree))
                    .orElseGet(call::workspace);
            store.delete(TREE);
            return verifyAndGate(workspace, call);
        });
    }

    static Report verifyAndGate(Workspace given, Invocation call) {
        var workspace = waitForRunInProgress(call) ? given.reread() : given;
        try {
            var verified = reusableRun(workspace).orElseGet(() -> verify(workspace, call));
            var run = verified.run();
            var gate = GateCheck.forSession()
                    .run(new GateCheck.Request(run.id(), null, null), call.pinnedTo(verified.workspace()));
            return Report.of(verified.workspace(), run.id(), StopOutcome.of(gate, run));
        } catch (Problem problem) {
            return Report.of(workspace, null, StopOutcome.of(problem));
        }
    }

    /** True if there was one, since it may have changed the files. */
    private static boolean waitForRunInProgress(Invocation call) {
        try {
            return ChangeState.latestRun(call.project())
                    .filter(run -> run.manifest().status() == RunStatus.RUNNING)
                    .map(run -> run.awaited(Invocation.UNLIMITED, call.cancellation()))
                    .isPresent();
        } catch (Problem damaged) {
            return false;
        }
    }

    /**
     * The latest run, if it is a full one that can be reused. Not if it blamed the environment, which may have been
     * repaired in a way that CodeLoop cannot see.
     */
    private static Optional<Verifier.Verified> reusableRun(Workspace workspace) {
        try {
            var eligibility = new ReusableSteps(workspace.project(), workspace.tree());
            return ChangeState.latestRun(workspace.project())
                    .filter(run -> run.manifest().selection().coversEverything() && workspace.canReuse(run))
                    .filter(run -> run.steps().stream().allMatch(eligibility::isRepeatable))
                    .filter(run -> StopOutcome.issuesOf(run).stream()
                            .noneMatch(issue ->
                                    issue.severity().failsGate() && issue.origin() == Category.Origin.ENVIRONMENT))
                    .map(run -> new Verifier.Verified(run, workspace));
        } catch (Problem damaged) {
            return Optional.empty();
        }
    }

    private static Verifier.Verified verify(Workspace workspace, Invocation call) {
        var verified = call.verifier(workspace).verify(new Verifier.Options(Selection.WHOLE, false, false, null));
        Retention.afterHookRun(verified.workspace().project(), verified.run());
        return verified;
    }

    private static @Nullable String latestRunOf(Project project) {
        return new RunStore(project).ids().stream().findFirst().orElse(null);
    }
}
