package dev.codeloop.shared.hosts.agent;

import java.util.List;
import java.util.stream.Stream;

/** The entries that each host needs, and the files that they go in. */
final class HostEntries {
    static final String AGENTS = "AGENTS.md";
    static final String SERVER = "codeloop";

    private static final List<String> SERVE = List.of("mcp");
    /** An editor may start the server in any folder, so it is told the project. */
    private static final List<String> SERVE_WORKSPACE = List.of("mcp", "--project", "${workspaceFolder}");

    private static final String CURSOR_HEADER =
            "---\ndescription: Verify each change with CodeLoop\nalwaysApply: true\n---\n";

    private HostEntries() {}

    /**
     * @param importAgents whether the project has an {@code AGENTS.md}, which Claude Code stops reading once there is a
     *     {@code CLAUDE.md}
     */
    static List<HostEntry> of(AgentHost host, boolean importAgents) {
        List<HostEntry> own = switch (host) {
            case CLAUDE ->
                List.of(
                        new JsonMcpEntry(".mcp.json", "mcpServers", true, SERVE),
                        new RuleEntry("CLAUDE.md", "", importAgents));
            case CURSOR ->
                List.of(
                        new JsonMcpEntry(".cursor/mcp.json", "mcpServers", true, SERVE_WORKSPACE),
                        new RuleEntry(".cursor/rules/codeloop.mdc", CURSOR_HEADER, false));
            case CODEX -> List.of(new TomlMcpEntry(".codex/config.toml"), new RuleEntry(AGENTS, "", false));
            case GEMINI ->
                List.of(
                        new JsonMcpEntry(".gemini/settings.json", "mcpServers", false, SERVE),
                        new RuleEntry("GEMINI.md", "", false));
            case COPILOT ->
                List.of(
                        new JsonMcpEntry(".vscode/mcp.json", "servers", true, SERVE_WORKSPACE),
                        new JsonMcpEntry(".github/mcp.json", "mcpServers", true, SERVE),
                        new RuleEntry(AGENTS, "", false));
        };
        var stop = stopHook(host);
        var start = new HookEntry(host, stop.path(), stop.isGrouped() ? "SessionStart" : "sessionStart", "start", 120);
        return Stream.concat(own.stream(), Stream.of(start, stop)).toList();
    }

    static HookEntry stopHook(AgentHost host) {
        return switch (host) {
            case CLAUDE -> stop(host, ".claude/settings.json", "Stop");
            case CURSOR -> stop(host, ".cursor/hooks.json", "stop");
            case CODEX -> stop(host, ".codex/hooks.json", "Stop");
            case GEMINI -> stop(host, ".gemini/settings.json", "AfterAgent");
            case COPILOT -> stop(host, ".github/hooks/codeloop.json", "agentStop");
        };
    }

    private static HookEntry stop(AgentHost host, String path, String event) {
        return new HookEntry(host, path, event, "stop", 600);
    }

    /** What the user must do before the host uses the project's entries. */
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
