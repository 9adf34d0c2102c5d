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
    CURSOR("Cursor", AgentHost.DEFAULT_ROUNDS, 30, false, ".cursor .cursorrules"),
    CODEX("Codex", AgentHost.DEFAULT_ROUNDS, 600, true, ".codex"),
    GEMINI("Gemini CLI", AgentHost.DEFAULT_ROUNDS, 60, true, ".gemini GEMINI.md"),
    COPILOT(
            "Copilot",
            8,
            30,
            false,
            ".vscode/mcp.json .github/mcp.json .github/hooks .github/copilot .github/copilot-instructions.md .github/instructions");

    private static final int DEFAULT_ROUNDS = 15;

    private final String title;
    private final int rounds;
    private final int defaultTimeoutSeconds;
    private final boolean showsMessages;
    private final String markerFiles;

    AgentHost(String title, int rounds, int defaultTimeoutSeconds, boolean showsMessages, String markerFiles) {
        this.title = title;
        this.rounds = rounds;
        this.defaultTimeoutSeconds = defaultTimeoutSeconds;
        this.showsMessages = showsMessages;
        this.markerFiles = markerFiles;
    }

    /** The hosts that have files in the project; if none has, those that are installed on this machine. */
    public static List<AgentHost> inUse(Project project, Environment environment) {
        var withFiles = withFilesIn(project);
        return withFiles.isEmpty()
                ? Stream.of(values())
                        .filter(host -> environment.find(Texts.label(host)).isPresent())
                        .toList()
                : withFiles;
    }

    static List<AgentHost> withFilesIn(Project project) {
        var found = EnumSet.noneOf(AgentHost.class);
        for (var host : values()) {
            if (Stream.of(host.markerFiles.split(" "))
                    .map(project.root()::resolve)
                    .anyMatch(Files::exists)) found.add(host);
        }
        // Codex, Cursor and Copilot all read AGENTS.md, so it indicates Codex only if the other two have no files here.
        if (Files.exists(project.root().resolve(HostEntries.AGENTS))
                && !found.contains(CURSOR)
                && !found.contains(COPILOT)) found.add(CODEX);
        return List.copyOf(found);
    }

    public String title() {
        return title;
    }

    /** How many times in a row the stop hook may send the agent back before this host stops listening. */
    public int rounds() {
        return rounds;
    }

    /** Whether every client of this host, CLI or editor, shows the stop hook's message to the user. */
    public boolean showsMessages() {
        return showsMessages;
    }

    public boolean hasStopHookIn(Project project) {
        return stopHook(project).isPresent();
    }

    /** The host's timeout for the stop hook: the one in the project's hook entry, or else the host's default. */
    public Duration stopTimeoutIn(Project project) {
        return stopHook(project)
                .flatMap(HostEntries.stopHook(this)::timeoutOf)
                .orElse(Duration.ofSeconds(defaultTimeoutSeconds));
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
