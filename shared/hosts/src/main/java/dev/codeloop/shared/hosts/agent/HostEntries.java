package dev.codeloop.shared.hosts.agent;

import java.util.List;
import java.util.stream.Stream;

/** What each host needs, and where it looks for it. */
final class HostEntries {
    static final String AGENTS = "AGENTS.md";
    static final String SERVER = "codeloop";

    private static final List<String> SERVE = List.of("mcp");
    /** An editor may start a server anywhere. */
    private static final List<String> SERVE_WORKSPACE = List.of("mcp", "--project", "${workspaceFolder}");

    private static final String CURSOR_HEADER =
            "---\ndescription: Verify each change with CodeLoop\nalwaysApply: true\n---\n";

    private HostEntries() {}

    /** @param importAgents whether the project has an {@code AGENTS.md}, which Claude Code stops reading once there is a {@code CLAUDE.md} */
    static List<HostEntry> of(AgentHost host, boolean importAgents) {
        List<HostEntry> own = switch (host) {
            case CLAUDE ->
                List.of(
                        new JsonServer(".mcp.json", "mcpServers", true, SERVE),
                        new RuleFile("CLAUDE.md", "", importAgents));
            case CURSOR ->
                List.of(
                        new JsonServer(".cursor/mcp.json", "mcpServers", true, SERVE_WORKSPACE),
                        new RuleFile(".cursor/rules/codeloop.mdc", CURSOR_HEADER, false));
            case CODEX -> List.of(new TomlServer(".codex/config.toml"), new RuleFile(AGENTS, "", false));
            case GEMINI ->
                List.of(
                        new JsonServer(".gemini/settings.json", "mcpServers", false, SERVE),
                        new RuleFile("GEMINI.md", "", false));
            case COPILOT ->
                List.of(
                        new JsonServer(".vscode/mcp.json", "servers", true, SERVE_WORKSPACE),
                        new JsonServer(".github/mcp.json", "mcpServers", true, SERVE),
                        new RuleFile(AGENTS, "", false));
        };
        var stop = stopHook(host);
        var start = new JsonHook(host, stop.path(), stop.isGrouped() ? "SessionStart" : "sessionStart", "start", 120);
        return Stream.concat(own.stream(), Stream.of(start, stop)).toList();
    }

    static JsonHook stopHook(AgentHost host) {
        return switch (host) {
            case CLAUDE -> stop(host, ".claude/settings.json", "Stop");
            case CURSOR -> stop(host, ".cursor/hooks.json", "stop");
            case CODEX -> stop(host, ".codex/hooks.json", "Stop");
            case GEMINI -> stop(host, ".gemini/settings.json", "AfterAgent");
            case COPILOT -> stop(host, ".github/hooks/codeloop.json", "agentStop");
        };
    }

    private static JsonHook stop(AgentHost host, String path, String event) {
        return new JsonHook(host, path, event, "stop", 600);
    }

    /** What the host asks of the person before it uses a project's entries. */
    static String firstUse(AgentHost host) {
        return host.title()
                + switch (host) {
                    case CLAUDE -> ": start a new session, and approve the codeloop server.";
                    case CURSOR -> ": turn the codeloop server on in the MCP settings.";
                    case CODEX -> ": trust the project, and then its hooks in /hooks. They do not run before that.";
                    case GEMINI, COPILOT -> ": trust the folder, and start a new session.";
                };
    }
}
