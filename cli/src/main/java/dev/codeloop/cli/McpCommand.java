package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.mcp.ServerSettings;
import dev.codeloop.mcp.StdioServer;
import dev.codeloop.mcp.ToolSet;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.ExitCode;
import org.jspecify.annotations.Nullable;

/** {@code codeloop mcp}. */
final class McpCommand {
    /** @param json accepted because every command takes it; the server always prints JSON */
    record Options(
            @Flag(
                    label = "SET",
                    defaultValue = "all",
                    help = "core (verify, diagnose, gate_check, run_history) or all.")
            ToolSet tools,

            @Flag(label = "DIR", help = "The project of calls that name none. Default: the host's workspace.") @Nullable
            String project,

            @Flag(hidden = true) boolean json) {}

    private McpCommand() {}

    static CliCommand create() {
        return command("mcp", "Serve the tools to a coding agent over MCP, on stdin and stdout.")
                .takes(Options.class)
                .runs(parsed -> serve(parsed.options(Options.class), parsed.process()));
    }

    static ExitCode serveWithDefaults(ProcessContext process) {
        return serve(new Options(ToolSet.ALL, null, false), process);
    }

    private static ExitCode serve(Options options, ProcessContext process) {
        var settings = new ServerSettings(
                options.tools(),
                process.workingDirectory(),
                options.project(),
                process.environment(),
                ServerSettings.DEFAULT_CALL_TIMEOUT);
        if (process.out().terminal())
            process.err().println("serving MCP on stdin and stdout, for an agent's host; Ctrl-C stops it");
        // Whatever a library prints must stay out of stdout, which carries the protocol.
        var standardOut = System.out;
        System.setOut(System.err);
        try {
            new StdioServer(settings, process.err().stream())
                    .serve(process.in(), process.out().stream(), process.cancellation());
        } finally {
            System.setOut(standardOut);
        }
        return ExitCode.OK;
    }
}
