package dev.codeloop.shared.hosts.hook;

import dev.codeloop.shared.base.git.GitFolder;
import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.json.JsonFiles;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Ancestor;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.evidence.project.Project;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records the agent sessions on this machine, and the projects in which each has run {@code verify}, so that a
 * session's stop hook can gate those projects too. The files are stored next to the sessions' bases.
 */
public final class AgentSessions {

    /** The variables in which hosts pass the session's id to a command. */
    private static final List<String> SESSION_VARIABLES = List.of(
            SessionBases.VARIABLE,
            "CLAUDE_CODE_SESSION_ID",
            "CODEX_THREAD_ID",
            "COPILOT_AGENT_SESSION_ID",
            "GEMINI_SESSION_ID");

    /** Hosts that run an agent's commands in a terminal set one of these. */
    private static final List<String> AGENT_VARIABLES = List.of(
            "CLAUDECODE", "CODEX_THREAD_ID", "CURSOR_AGENT", "GEMINI_CLI", "COPILOT_CLI", "COPILOT_AGENT", "AI_AGENT");

    /**
     * @param host the process that called its hook
     * @param roots the projects in which it was started
     */
    private record AgentSession(
            String session, Instant began, @Nullable Ancestor host, List<String> roots) {
        /** Whether this session may be active at the same time as the other. A record outlives its host's process. */
        boolean mayOverlap(AgentSession other) {
            return host == null || host.isAlive() || began.isAfter(other.began);
        }

        boolean isHostOf(VerifyCall call) {
            return host != null && call.ancestors.stream().anyMatch(host::isSameAs);
        }
    }

    /** The latest {@code verify} of one project by one caller. */
    private record VerifyCall(
            String root, Instant at, List<String> sessions, List<Ancestor> ancestors, boolean byPerson) {}

    private final Environment environment;
    private final Path agents;
    private final Path verifyCalls;

    public AgentSessions(Environment environment) {
        this.environment = environment;
        this.agents = SessionBases.home(environment).resolveSibling("agents");
        this.verifyCalls = agents.resolveSibling("verified");
    }

    /** A session that is resumed keeps its start time. */
    public void noteStart(String session, Project project) {
        Stream.of(agents, verifyCalls)
                .flatMap(AgentSessions::filesIn)
                .filter(AgentSessions::isExpired)
                .forEach(File::delete);
        var earlier = agent(session);
        var roots = Stream.concat(
                        earlier.stream().flatMap(agent -> agent.roots.stream()),
                        Stream.of(project.root().toString()))
                .distinct()
                .toList();
        JsonFiles.write(
                fileOf(agents, session),
                new AgentSession(
                        session,
                        earlier.map(AgentSession::began).orElseGet(Instant::now),
                        Ancestor.caller().orElse(null),
                        roots));
    }

    public Optional<Instant> startTimeOf(String session) {
        return agent(session).map(AgentSession::began);
    }

    /** Nothing is written on a machine where no hook runs. */
    public void noteVerify(Project project) {
        if (!Files.isDirectory(agents)) return;
        var sessions = SESSION_VARIABLES.stream()
                .flatMap(name -> environment.get(name).stream())
                .toList();
        // The launcher says whether the output goes to a terminal.
        boolean byPerson = Boolean.getBoolean("codeloop.terminal.stdout")
                && AGENT_VARIABLES.stream()
                        .noneMatch(name -> environment.get(name).isPresent());
        var caller = project.root() + "\n" + sessions + "\n"
                + Ancestor.caller().map(Ancestor::pid).orElse(0L) + byPerson;
        try {
            JsonFiles.write(
                    fileOf(verifyCalls, caller),
                    new VerifyCall(project.root().toString(), Instant.now(), sessions, Ancestor.all(), byPerson));
        } catch (Problem sandboxed) {
            // The stop hook can still find a worktree of the session's own repository, by its stored runs.
        }
    }

    /**
     * The other projects that the session's agent has verified, as far as that can be known.
     *
     * @param own the project that its hook is about
     * @param lastRun when a project's latest run began
     */
    public List<Project> verifiedBy(String session, Project own, Function<Project, Optional<Instant>> lastRun) {
        var agent = agent(session).orElse(null);
        if (agent == null) return List.of();
        var others = readAll(agents, AgentSession.class)
                .filter(other -> !other.session.equals(session))
                .toList();
        var recent = readAll(verifyCalls, VerifyCall.class)
                .filter(call -> call.at.isAfter(agent.began))
                .toList();
        var worktrees = GitRepository.workTreeAround(own.root())
                .flatMap(GitFolder::of)
                .map(GitFolder::worktrees)
                .orElse(List.of());
        // A sandbox may stop verify from writing here, but not from storing its run in the project.
        var unrecorded = sameFolderIn(worktrees, own)
                .filter(project -> recent.stream()
                        .noneMatch(call -> call.root.equals(project.root().toString())))
                .flatMap(project -> lastRun.apply(project).filter(agent.began::isBefore).stream()
                        .map(at -> new VerifyCall(project.root().toString(), at, List.of(), List.of(), false)));
        return Stream.concat(recent.stream(), unrecorded)
                .filter(call -> wasMadeBy(agent, call, others, worktrees))
                .map(call -> Path.of(call.root))
                .filter(root -> !root.equals(own.root()) && Files.isDirectory(root))
                .distinct()
                .sorted()
                .map(Project::new)
                .toList();
    }

    /**
     * Whether this agent made the call. Decided by the call's session id; else by the host's process; else by the
     * repository, unless another agent works there.
     */
    private static boolean wasMadeBy(
            AgentSession agent, VerifyCall call, List<AgentSession> others, List<Path> worktrees) {
        if (call.sessions.contains(agent.session)) return true;
        // An MCP server keeps the id of the session that started it, even after its host has begun a new session.
        boolean namesAnother = others.stream()
                .anyMatch(other -> call.sessions.contains(other.session)
                        && !(agent.isHostOf(call)
                                && other.began.isBefore(agent.began)
                                && other.roots.equals(agent.roots)));
        if (call.byPerson || namesAnother) return false;
        boolean inAnotherAgentsProject = !agent.roots.contains(call.root)
                && others.stream().anyMatch(other -> other.roots.contains(call.root) && other.mayOverlap(agent));
        if (inAnotherAgentsProject) return false;
        if (agent.isHostOf(call)) return true;
        return others.stream().noneMatch(other -> other.isHostOf(call))
                && worktrees.stream().anyMatch(Path.of(call.root)::startsWith);
    }

    private static Stream<Project> sameFolderIn(List<Path> worktrees, Project project) {
        return GitRepository.workTreeAround(project.root()).stream()
                .map(top -> top.relativize(project.root()))
                .flatMap(folder -> worktrees.stream().map(top -> new Project(top.resolve(folder))));
    }

    private Optional<AgentSession> agent(String session) {
        return JsonFiles.read(fileOf(agents, session), AgentSession.class);
    }

    private static Path fileOf(Path folder, String key) {
        return folder.resolve(Digests.sha256(key).substring(0, 24) + ".json");
    }

    private static <T> Stream<T> readAll(Path folder, Class<T> type) {
        return filesIn(folder)
                .filter(file -> !isExpired(file))
                .flatMap(file -> JsonFiles.read(file.toPath(), type).stream());
    }

    private static Stream<File> filesIn(Path folder) {
        return Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of);
    }

    private static boolean isExpired(File file) {
        return Instant.ofEpochMilli(file.lastModified())
                .plus(SessionBases.LIFETIME)
                .isBefore(Instant.now());
    }
}
