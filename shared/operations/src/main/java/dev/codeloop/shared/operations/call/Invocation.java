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
 * The circumstances of one call.
 *
 * @param patience how long the caller can wait for a run in progress
 * @param workspaces what is kept between the calls of one process
 * @param seen the workspace that every part of this call goes by, once one has been chosen
 */
public record Invocation(
        Project project,
        Environment environment,
        Cancellation cancellation,
        Consumer<RunEvent> events,
        Duration patience,
        Workspaces workspaces,
        @Nullable Workspace seen) {
    public static final Duration UNLIMITED = Duration.ofDays(365);

    /** @param projectDir the root as the caller named it; null to look for it from the working directory up */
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
        return new Invocation(project, environment, cancellation, listener, patience, workspaces, seen);
    }

    public Invocation under(Environment other) {
        return new Invocation(new Project(project.root()), other, cancellation, events, patience, workspaces, null);
    }

    /** The same call, in another folder. */
    public Invocation movedTo(Path root) {
        return new Invocation(Project.at(root), environment, cancellation, events, patience, workspaces, null);
    }

    public Invocation cancelledBy(Cancellation other) {
        return new Invocation(project, environment, other, events, patience, workspaces, seen);
    }

    public Invocation waitingAtMost(Duration limit) {
        return new Invocation(project, environment, cancellation, events, limit, workspaces, seen);
    }

    public Invocation keeping(Workspaces kept) {
        return new Invocation(project, environment, cancellation, events, patience, kept, seen);
    }

    /** The rest of the call goes by this workspace, and reads nothing of it again. */
    public Invocation seeing(Workspace workspace) {
        return new Invocation(workspace.project(), environment, cancellation, events, patience, workspaces, workspace);
    }

    /** For an operation that changes no file, so that all its parts go by one look at the project. */
    public Invocation readingOnce() {
        return seeing(workspace());
    }

    /** The one that this call goes by, or else a new look at the project. */
    public Workspace workspace() {
        return seen != null ? seen : workspaces.open(project, environment);
    }

    public RunStore store() {
        return new RunStore(project);
    }

    /** For looking at a plan without running it, so its scratch folder is only a name. */
    public Planner dryPlanner(Selection selection) {
        return new Planner(
                project,
                selection,
                Path.of(System.getProperty("java.io.tmpdir"), "codeloop-scratch"),
                environment,
                cancellation);
    }

    /** Runs the checks of that workspace, and counts the run where the user has opted in. */
    public Verifier verifier(Workspace workspace) {
        return new Verifier(workspace, cancellation, event -> {
            if (event instanceof RunEvent.RunStarted)
                new UsageQueue(workspace.environment()).count("verify", workspace.project());
            events.accept(event);
        });
    }

    /** The run with its verdict, waited for if it is still in progress. */
    public StoredRun finishedRun(@Nullable String reference, Predicate<Manifest> fits) {
        return store().finished(reference, fits, patience, cancellation);
    }
}
