package dev.codeloop.cli;

import dev.codeloop.dashboard.Dashboard;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.team.Publish;
import dev.codeloop.shared.operations.team.TeamAccount;
import dev.codeloop.shared.operations.team.UsageCounters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that need {@code CODELOOP_API_URL}, apart from those with subcommands. */
final class TeamCommands {
    private TeamCommands() {}

    @Command(name = "login", description = "Sign in to the team server, through the browser.")
    static final class Login extends ProjectCommand {
        @Option(names = "--no-open", description = "Print the address, and open no browser.")
        boolean noOpen;

        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).login((page, code) -> {
                session.err().println("Open " + page + "\nand approve it if it shows " + code + ".");
                if (!noOpen) Dashboard.show(page, session.environment());
            });
        }
    }

    @Command(name = "logout", description = "End the sign-in to the team server.")
    static final class Logout extends ProjectCommand {
        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).logout();
        }
    }

    @Command(name = "publish", description = "Send a run's verdict to the team server.")
    static final class Send extends LongCommand {
        @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest full run.")
        @Nullable
        String runId;

        @Option(names = "--artifacts", description = "Also send its tests, logs, diffs and pictures.")
        boolean artifacts;

        @Option(
                names = "--repository",
                paramLabel = "OWNER/REPO",
                description = "The repository. Default: the git remote's.")
        @Nullable
        String repository;

        @Option(
                names = "--name",
                paramLabel = "NAME",
                description = "Tells apart several jobs on one project, as in a matrix.")
        @Nullable
        String name;

        @Override
        Result run(Invocation call, Session session) {
            try (var progress = progress(session)) {
                return new Publish()
                        .run(new Publish.Request(runId, artifacts, repository, name), call.observedBy(progress));
            }
        }
    }

    @Command(name = "usage", description = "Opt in to usage counters, see them, or send them to the team server.")
    static final class Usage extends ProjectCommand {
        enum Action {
            SHOW,
            ON,
            OFF,
            FLUSH
        }

        @Parameters(arity = "0..1", paramLabel = "ACTION", description = "show, on, off or flush. Default: show.")
        Action action = Action.SHOW;

        @Override
        Result run(Invocation call, Session session) {
            return switch (action) {
                case SHOW -> UsageCounters.set(null, call);
                case ON, OFF -> UsageCounters.set(action == Action.ON, call);
                case FLUSH -> UsageCounters.flush(new NoArguments(), call);
            };
        }
    }
}
