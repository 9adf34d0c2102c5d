package dev.codeloop.cli;

import dev.codeloop.mcp.ServerSettings;
import dev.codeloop.mcp.StdioServer;
import dev.codeloop.mcp.ToolSet;
import dev.codeloop.shared.base.problem.ExitCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code codeloop mcp}. */
@Command(name = "mcp", description = "Serve the tools to a coding agent over MCP, on stdin and stdout.")
final class McpCommand implements Subcommand {
    @Option(
            names = "--tools",
            paramLabel = "SET",
            description = "core (verify, diagnose, gate_check, run_history) or all. Default: all.")
    ToolSet tools = ToolSet.ALL;

    @Option(
            names = "--project",
            paramLabel = "DIR",
            description = "The project of calls that name none. Default: the host's workspace.")
    @Nullable
    String project;

    /** Every command takes it, and this one prints nothing but JSON anyway. */
    @Option(names = "--json", hidden = true)
    boolean json;

    @Override
    public ExitCode execute(Session session) {
        var settings = new ServerSettings(
                tools, session.workingDirectory(), project, session.environment(), ServerSettings.DEFAULT_PATIENCE);
        if (session.out().terminal())
            session.err().println("serving MCP on stdin and stdout, for an agent's host; Ctrl-C stops it");
        // A library that prints must not reach the protocol stream.
        var standardOut = System.out;
        System.setOut(System.err);
        try {
            new StdioServer(settings, session.err().stream())
                    .serve(session.in(), session.out().stream(), session.cancellation());
        } finally {
            System.setOut(standardOut);
        }
        return ExitCode.OK;
    }
}
