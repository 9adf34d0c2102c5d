package dev.codeloop.shared.operations.hook;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.job.Deadline;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.hosts.agent.AgentHost;
import dev.codeloop.shared.hosts.hook.AgentSessions;
import dev.codeloop.shared.hosts.hook.HookInput;
import dev.codeloop.shared.hosts.hook.HookProjectFinder;
import dev.codeloop.shared.hosts.hook.HookReply;
import dev.codeloop.shared.hosts.hook.HookSessionStore;
import dev.codeloop.shared.hosts.hook.StopAttempts;
import dev.codeloop.shared.hosts.hook.StopOutcome;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One call of a hook by a host. */
public final class Hook {
    private static final HookReply NO_MESSAGE = new HookReply.LetGo("");
    private static final String SEEN_BY_COPILOT = "copilot.json";
    /** The part of the host's timeout that is reserved for the JVM's start and for the reply. */
    private static final Duration TIMEOUT_MARGIN = Duration.ofSeconds(5);

    private final AgentHost host;
    private final HookInput input;
    private final Project project;
    private final Environment environment;
    private final HookSessionStore store;

    /** @param projectDir the root as the hook's command names it; null to find it from the host's input */
    public Hook(
            AgentHost host,
            HookInput input,
            Path workingDirectory,
            @Nullable String projectDir,
            Environment environment) {
        this.host = host;
        this.input = input;
        this.project = projectDir == null
                ? new HookProjectFinder(host, input, workingDirectory, environment).find()
                : Invocation.in(workingDirectory, projectDir, environment).project();
        this.environment = input.session()
                .map(session -> environment.with(Map.of(SessionBases.VARIABLE, session)))
                .orElse(environment);
        this.store = HookSessionStore.of(project, input.session().orElse(""), environment);
    }

    /**
     * The reply of a stop hook that failed. Its own count of rounds is unavailable, so it sends the agent back at most
     * once.
     */
    public static HookReply afterFailure(HookInput input, String cause) {
        var message = "CodeLoop: this change is NOT verified, because the stop hook failed: " + cause;
        boolean saysWhetherSentBack =
                input.json().has("stop_hook_active") || input.json().has("loop_count");
        return saysWhetherSentBack && input.roundsSoFar() == 0
                ? new HookReply.SendBack(
                        message
                                + "\nRun `codeloop verify --gate` yourself, and tell the user its verdict and that the hook failed.")
                : new HookReply.LetGo(message);
    }

    /** Records the tree as the session's base, unless it has one. */
    public HookReply start() {
        if (isHandledByOtherHook()) return NO_MESSAGE;
        store.deleteExpiredSessions();
        var workspace = workspaceOf(project);
        new SessionBases(project, environment)
                .start(input.session().orElseGet(() -> UUID.randomUUID().toString()), workspace.tree());
        input.session().ifPresent(session -> {
            new AgentSessions(environment).noteStart(session, project);
            new SessionChange(workspace, store).recordIgnoredInputs();
        });
        if (host == AgentHost.COPILOT) store.write(SEEN_BY_COPILOT, true);
        return NO_MESSAGE;
    }

    /** @param wait how long to wait for the checks; null for as long as the host's timeout allows */
    public HookReply stop(@Nullable Duration wait, Cancellation cancellation) {
        long started = System.nanoTime();
        if (isHandledByOtherHook() || input.wasInterrupted()) return NO_MESSAGE;
        var attemptsFile = "rounds-" + Texts.label(host) + ".json";
        if (input.hasBackgroundTasks())
            return new SessionChange(workspaceOf(project), store).isEmpty(sessionStart())
                    ? NO_MESSAGE
                    : new HookReply.LetGo(
                            "CodeLoop: this change is not verified yet. The gate waits until the agent's background tasks have ended.");
        var limit = wait != null
                ? wait
                : host.stopTimeoutIn(project).dividedBy(10).multipliedBy(9).minus(TIMEOUT_MARGIN);
        var reports = checkAll(Deadline.after(limit.minusNanos(System.nanoTime() - started), cancellation));
        var outcome = reports.stream()
                .map(StopHookWorker.Report::outcome)
                .reduce(StopOutcome::and)
                .orElse(null);
        if (outcome == null) {
            if (store.read(attemptsFile, StopAttempts.class).isPresent()) store.delete(attemptsFile);
            return NO_MESSAGE;
        }
        var decision = store.read(attemptsFile, StopAttempts.class)
                .orElse(StopAttempts.NONE)
                .atLeast(input.roundsSoFar())
                .decide(
                        outcome,
                        reports.stream().map(StopHookWorker.Report::tree).collect(joining()),
                        host.rounds(),
                        input.reader(host).showsMessages() && !input.isFromCursor());
        store.write(attemptsFile, decision.next());
        return decision.reply();
    }

    /** Cursor and Copilot run Claude Code's hooks beside their own, and the gate must not run twice. */
    private boolean isHandledByOtherHook() {
        if (host != AgentHost.CLAUDE) return false;
        if (input.isFromCursor()) return AgentHost.CURSOR.hasStopHookIn(project);
        return input.mayBeFromCopilot()
                && AgentHost.COPILOT.hasStopHookIn(project)
                && store.read(SEEN_BY_COPILOT, Boolean.class).isPresent();
    }

    /**
     * Checks the hook's own project, then every other that the agent has verified, such as a linked worktree. An
     * unchanged project has no report.
     */
    private List<StopHookWorker.Report> checkAll(Deadline deadline) {
        var reports = new ArrayList<StopHookWorker.Report>();
        var own = new SessionChange(workspaceOf(project), store);
        check(own, deadline).ifPresent(reports::add);
        for (var other : othersVerified()) {
            if (own.isUnchangedSubfolder(other.root())) continue;
            var change = new SessionChange(
                    workspaceOf(other),
                    HookSessionStore.of(other, input.session().orElse(""), environment));
            check(change, deadline).map(report -> report.in(other)).ifPresent(reports::add);
        }
        return reports;
    }

    private Optional<StopHookWorker.Report> check(SessionChange change, Deadline deadline) {
        if (!StopHookWorker.job(change.store()).awaitIdle(deadline))
            return Optional.of(StopHookWorker.Report.of(change.workspace(), null, StopOutcome.RUNNING));
        if (change.isEmpty(sessionStart())) return Optional.empty();
        return Optional.of(StopHookWorker.await(change.workspace(), environment, change.store(), deadline));
    }

    private List<Project> othersVerified() {
        return input.session()
                .map(session -> new AgentSessions(environment)
                        .verifiedBy(
                                session,
                                project,
                                other -> new RunStore(other)
                                        .directories()
                                        .findFirst()
                                        .map(RunDirectory::created)))
                .orElse(List.of());
    }

    private Optional<Instant> sessionStart() {
        return input.session().flatMap(new AgentSessions(environment)::startTimeOf);
    }

    private Workspace workspaceOf(Project which) {
        return Workspace.open(which, environment.forProject(which.root()));
    }
}
