package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Files;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A program that runs a coding agent. */
public enum AgentHost {
    CLAUDE("Claude Code", 8, 600, true, ".claude CLAUDE.md .mcp.json"),
    CURSOR("Cursor", AgentHost.MOST_ROUNDS, 30, false, ".cursor .cursorrules"),
    CODEX("Codex", AgentHost.MOST_ROUNDS, 600, true, ".codex"),
    GEMINI("Gemini CLI", AgentHost.MOST_ROUNDS, 60, true, ".gemini GEMINI.md"),
    COPILOT(
            "Copilot",
            8,
            30,
            false,
            ".vscode/mcp.json .github/mcp.json .github/hooks .github/copilot .github/copilot-instructions.md .github/instructions");

    private static final int MOST_ROUNDS = 15;

    private final String title;
    private final int rounds;
    private final int usualTimeoutSeconds;
    private final boolean showsMessages;
    private final String traces;

    AgentHost(String title, int rounds, int usualTimeoutSeconds, boolean showsMessages, String traces) {
        this.title = title;
        this.rounds = rounds;
        this.usualTimeoutSeconds = usualTimeoutSeconds;
        this.showsMessages = showsMessages;
        this.traces = traces;
    }

    /** The hosts that have left files in the project; if none has, those that are installed. */
    public static List<AgentHost> inUse(Project project, Environment environment) {
        var traced = traced(project);
        return traced.isEmpty()
                ? Stream.of(values())
                        .filter(host -> environment.find(Texts.label(host)).isPresent())
                        .toList()
                : traced;
    }

    static List<AgentHost> traced(Project project) {
        var found = EnumSet.noneOf(AgentHost.class);
        for (var host : values()) {
            if (Stream.of(host.traces.split(" ")).map(project.root()::resolve).anyMatch(Files::exists)) found.add(host);
        }
        // Three hosts read this file, so it points to Codex only where the other two left no trace.
        if (Files.exists(project.root().resolve(HostEntries.AGENTS))
                && !found.contains(CURSOR)
                && !found.contains(COPILOT)) found.add(CODEX);
        return List.copyOf(found);
    }

    public String title() {
        return title;
    }

    /** How often in a row the stop hook can count on being heard. */
    public int rounds() {
        return rounds;
    }

    /** Whether what a stop hook says to the person reaches them, in every form of this host. */
    public boolean showsMessages() {
        return showsMessages;
    }

    public boolean hasStopHookIn(Project project) {
        return stopHook(project).isPresent();
    }

    /** When the host gives up on the stop hook: as the project's entry says, else as the host does by default. */
    public Duration stopTimeoutIn(Project project) {
        return stopHook(project)
                .flatMap(HostEntries.stopHook(this)::timeoutOf)
                .orElse(Duration.ofSeconds(usualTimeoutSeconds));
    }

    private Optional<JsonNode> stopHook(Project project) {
        var hook = HostEntries.stopHook(this);
        try {
            return TextFiles.peek(project.root().resolve(hook.path())).flatMap(hook::handlerIn);
        } catch (Problem broken) {
            return Optional.empty();
        }
    }
}
