package dev.codeloop.shared.operations.call;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.plan.Planner;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.verify.RunEvent;
import dev.codeloop.shared.engine.verify.Verifier;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.engine.workspace.Workspaces;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.hosts.usage.UsageQueue;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The context of one call of an operation: its project, environment, cancellation and event listener.
 *
 * @param timeout how long to wait for a run in progress
 * @param workspaces the cache that the calls of one process share
 * @param pinned a workspace that is pinned for the rest of the call; null to scan the project whenever one is asked for
 */
public record Invocation(
        Project project,
        Environment environment,
        Cancellation cancellation,
        Consumer<RunEvent> events,
        Duration timeout,
        Workspaces workspaces,
        @Nullable Workspace pinned) {
    public static final Duration UNLIMITED = Duration.ofDays(365);

    /** @param projectDir the root as the caller named it; null to search upwards from the working directory */
    public static Invocation in(Path workingDirectory, @Nullable String projectDir, Environment environment) {
        try {
            var project = projectDir == null
                    ? Project.around(workingDirectory, Stacks.LAYOUT)
                    : Project.at(workingDirectory.resolve(projectDir));
            return new Invocation(
                    project,
                    environment.forProject(project.root()),
                    new Cancellation(),
                    event -> {},
                    UNLIMITED,
                    new Workspaces(),
                    null);
        } catch (InvalidPathException e) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the project's path is not valid: " + e.getReason(),
                    "name the project's root directory");
        }
    }

    public Invocation observedBy(Consumer<RunEvent> listener) {
        return new Invocation(project, environment, cancellation, listener, timeout, workspaces, pinned);
    }

    /** The same call with other environment variables. The project is read again. */
    public Invocation withEnvironment(Environment other) {
        return new Invocation(new Project(project.root()), other, cancellation, events, timeout, workspaces, null);
    }

    /** The same call, in another folder. */
    public Invocation movedTo(Path root) {
        return new Invocation(Project.at(root), environment, cancellation, events, timeout, workspaces, null);
    }

    public Invocation cancelledBy(Cancellation other) {
        return new Invocation(project, environment, other, events, timeout, workspaces, pinned);
    }

    public Invocation waitingAtMost(Duration limit) {
        return new Invocation(project, environment, cancellation, events, limit, workspaces, pinned);
    }

    public Invocation withCache(Workspaces cache) {
        return new Invocation(project, environment, cancellation, events, timeout, cache, pinned);
    }

    /** Pins this workspace for the rest of the call, so that the project is not scanned again. */
    public Invocation pinnedTo(Workspace workspace) {
        return new Invocation(workspace.project(), environment, cancellation, events, timeout, workspaces, workspace);
    }

    /** Scans the project now and pins the result. Only for an operation that changes no file. */
    public Invocation scanningOnce() {
        return pinnedTo(workspace());
    }

    /** The pinned workspace, or else a new scan of the project. */
    public Workspace workspace() {
        return pinned != null ? pinned : workspaces.open(project, environment);
    }

    public RunStore store() {
        return new RunStore(project);
    }

    /** A planner for a plan that will not be run, so its scratch folder is never created. */
    public Planner dryPlanner(Selection selection) {
        return new Planner(
                project,
                selection,
                Path.of(System.getProperty("java.io.tmpdir"), "codeloop-scratch"),
                environment,
                cancellation);
    }

    /** A verifier for that workspace. It adds to the usage counters, if the user has opted in. */
    public Verifier verifier(Workspace workspace) {
        return new Verifier(workspace, cancellation, event -> {
            if (event instanceof RunEvent.RunStarted)
                new UsageQueue(workspace.environment()).count("verify", workspace.project());
            events.accept(event);
        });
    }

    /** The referenced run, or else the latest that fits. Waits for it if it is still in progress. */
    public StoredRun finishedRun(@Nullable String reference, Predicate<Manifest> fits) {
        return store().finished(reference, fits, timeout, cancellation);
    }
}
