package dev.codeloop.shared.operations.init;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.CliOnly;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.hosts.agent.AgentHost;
import dev.codeloop.shared.hosts.agent.HostSetup;
import dev.codeloop.shared.hosts.agent.Launcher;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds CodeLoop to the settings of a project's agent hosts, or removes it. */
public final class Init implements Operation<Init.Request, InitResult> {
    public record Request(
            @Doc("Default: those in use.")
            @Flag(
                    name = "--host",
                    commaSeparated = true,
                    help = "claude, cursor, codex, gemini or copilot. Repeatable. Default: those in use.")
            @Nullable
            List<AgentHost> hosts,

            @Doc("Write nothing.") @Flag(help = "Say what would change, and write nothing.")
            boolean dryRun,

            @CliOnly @Flag(help = "Take out what init added.")
            boolean remove) {
        List<AgentHost> namedHosts() {
            return requireNonNullElse(hosts, List.<AgentHost>of()).stream()
                    .distinct()
                    .toList();
        }
    }

    @Override
    public InitResult run(Request request, Invocation call) {
        return request.remove() ? remove(request, call) : add(request, call);
    }

    private static InitResult add(Request request, Invocation call) {
        var project = projectUnlessHome(call);
        var hosts =
                request.namedHosts().isEmpty() ? AgentHost.inUse(project, call.environment()) : request.namedHosts();
        if (hosts.isEmpty()) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "found no sign of an agent's host in " + project.root() + " or on PATH",
                    "name one with --host: "
                            + Stream.of(AgentHost.values()).map(Texts::label).collect(joining(", ")));
        }
        var launcher = Launcher.find(call.environment());
        var wiring = HostSetup.adding(project, hosts, launcher);
        if (!request.dryRun()) wiring.apply();
        var notes = Stream.concat(launcher.caveat().stream(), hosts.stream().map(HostSetup::firstUse))
                .toList();
        return new InitResult(
                project.root().toString(), hosts, request.dryRun(), launcher.program(), wiring.edits(), notes);
    }

    private static InitResult remove(Request request, Invocation call) {
        var hosts = request.namedHosts().isEmpty() ? List.of(AgentHost.values()) : request.namedHosts();
        var wiring = HostSetup.removing(projectUnlessHome(call), hosts);
        if (!request.dryRun()) wiring.apply();
        return new InitResult(
                call.project().root().toString(), hosts, request.dryRun(), null, wiring.edits(), List.of());
    }

    /** In the home folder the same files are the user's global settings, which apply to every project. */
    private static Project projectUnlessHome(Invocation call) {
        var root = call.project().root();
        if (call.environment()
                .get(Environment.WINDOWS ? "USERPROFILE" : "HOME")
                .map(home -> PathNames.real(Path.of(home)))
                .equals(Optional.of(root))) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    root + " is your home folder, not a project",
                    "run init in a project, or name one with --project");
        }
        return call.project();
    }
}
