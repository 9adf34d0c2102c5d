package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.hosts.agent.AgentHost;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.init.Init;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code codeloop init}. */
@Command(name = "init", description = "Add the MCP server, a rule and the hooks to the hosts of the project's agents.")
final class InitCommand extends ProjectCommand {
    @Option(
            names = "--host",
            paramLabel = "HOST",
            split = ",",
            description = "claude, cursor, codex, gemini or copilot. Repeatable. Default: those in use.")
    List<AgentHost> hosts = new ArrayList<>();

    @Option(names = "--dry-run", description = "Say what would change, and write nothing.")
    boolean dryRun;

    @Option(names = "--remove", description = "Take out what init added.")
    boolean remove;

    @Override
    Result run(Invocation call, Session session) {
        var request = new Init.Request(hosts, dryRun);
        return remove ? new Init().remove(request, call) : new Init().run(request, call);
    }
}
