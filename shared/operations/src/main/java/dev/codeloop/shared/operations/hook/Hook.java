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
import dev.codeloop.shared.hosts.hook.HookProject;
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
    private static final HookReply SILENCE = new HookReply.LetGo("");
    private static final String SEEN_BY_COPILOT = "copilot.json";
    /** For starting Java, and for the answer. */
    private static final Duration MARGIN = Duration.ofSeconds(5);

    private final AgentHost host;
    private final HookInput input;
    private final Project project;
    private final Environment environment;
    private final HookSessionStore desk;

    /** @param projectDir the root as the hook's command names it; null to go by the input */
    public Hook(
            AgentHost host,
            HookInput input,
            Path workingDirectory,
            @Nullable String projectDir,
            Environment environment) {
        this.host = host;
        this.input = input;
        this.project = projectDir == null
                ? new HookProject(host, input, workingDirectory, environment).find()
                : Invocation.in(workingDirectory, projectDir, environment).project();
        this.environment = input.session()
                .map(session -> environment.with(Map.of(SessionBases.VARIABLE, session)))
                .orElse(environment);
        this.desk = HookSessionStore.of(project, input.session().orElse(""), environment);
    }

    /** The answer of a stop hook that could not do its work. With no count to go by, it sends the agent back only once. */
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
        if (isAnswered()) return SILENCE;
        desk.clearOldOnes();
        var workspace = workspaceOf(project);
        new SessionBases(project, environment)
                .start(input.session().orElseGet(() -> UUID.randomUUID().toString()), workspace.tree());
        input.session().ifPresent(session -> {
            new AgentSessions(environment).noteStart(session, project);
            new SessionChange(workspace, desk).recordIgnoredInputs();
        });
        if (host == AgentHost.COPILOT) desk.write(SEEN_BY_COPILOT, true);
        return SILENCE;
    }

    /** @param wait how long to wait for the checks; null for as long as the host's time-out allows */
    public HookReply stop(@Nullable Duration wait, Cancellation cancellation) {
        long started = System.nanoTime();
        if (isAnswered() || input.wasInterrupted()) return SILENCE;
        var memory = "rounds-" + Texts.label(host) + ".json";
        if (input.hasBackgroundTasks())
            return new SessionChange(workspaceOf(project), desk).isEmpty(beginning())
                    ? SILENCE
                    : new HookReply.LetGo(
                            "CodeLoop: this change is not verified yet. The gate waits until the agent's background tasks have ended.");
        var limit = wait != null
                ? wait
                : host.stopTimeoutIn(project).dividedBy(10).multipliedBy(9).minus(MARGIN);
        var reports = examineAll(Deadline.after(limit.minusNanos(System.nanoTime() - started), cancellation));
        var outcome = reports.stream()
                .map(StopHookWorker.Report::outcome)
                .reduce(StopOutcome::and)
                .orElse(null);
        if (outcome == null) {
            if (desk.read(memory, StopAttempts.class).isPresent()) desk.delete(memory);
            return SILENCE;
        }
        var turn = desk.read(memory, StopAttempts.class)
                .orElse(StopAttempts.NONE)
                .atLeast(input.roundsSoFar())
                .decide(
                        outcome,
                        reports.stream().map(StopHookWorker.Report::tree).collect(joining()),
                        host.rounds(),
                        input.reader(host).showsMessages() && !input.isFromCursor());
        desk.write(memory, turn.next());
        return turn.reply();
    }

    /** Cursor and Copilot run Claude Code's hooks beside their own, and the gate must not run twice. */
    private boolean isAnswered() {
        if (host != AgentHost.CLAUDE) return false;
        if (input.isFromCursor()) return AgentHost.CURSOR.hasStopHookIn(project);
        return input.mayBeFromCopilot()
                && AgentHost.COPILOT.hasStopHookIn(project)
                && desk.read(SEEN_BY_COPILOT, Boolean.class).isPresent();
    }

    /** The hook's own project, then each other that the agent has verified, such as a linked worktree. One with no change has no report. */
    private List<StopHookWorker.Report> examineAll(Deadline deadline) {
        var reports = new ArrayList<StopHookWorker.Report>();
        var own = new SessionChange(workspaceOf(project), desk);
        examine(own, deadline).ifPresent(reports::add);
        for (var other : othersVerified()) {
            if (own.leavesAlone(other.root())) continue;
            var change = new SessionChange(
                    workspaceOf(other),
                    HookSessionStore.of(other, input.session().orElse(""), environment));
            examine(change, deadline).map(report -> report.in(other)).ifPresent(reports::add);
        }
        return reports;
    }

    private Optional<StopHookWorker.Report> examine(SessionChange change, Deadline deadline) {
        if (!StopHookWorker.job(change.desk()).awaitIdle(deadline))
            return Optional.of(StopHookWorker.Report.of(change.workspace(), null, StopOutcome.RUNNING));
        if (change.isEmpty(beginning())) return Optional.empty();
        return Optional.of(StopHookWorker.await(change.workspace(), environment, change.desk(), deadline));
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

    private Optional<Instant> beginning() {
        return input.session().flatMap(new AgentSessions(environment)::beginningOf);
    }

    private Workspace workspaceOf(Project which) {
        return Workspace.open(which, environment.forProject(which.root()));
    }
}
