package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.dashboard.Dashboard;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.team.Publish;
import dev.codeloop.shared.operations.team.TeamAccount;
import dev.codeloop.shared.operations.team.UsageCounters;

/** The commands that talk to the team server at {@code CODELOOP_API_URL}, apart from {@link RepoCommand}. */
final class TeamCommands {
    record LoginOptions(
            @Flag(help = "Print the address, and open no browser.")
            boolean noOpen) {}

    record KeyOptions(
            @Positional(label = "ID", help = "The key's id.")
            String id) {}

    enum UsageAction {
        SHOW,
        ON,
        OFF,
        FLUSH
    }

    record UsageOptions(
            @Positional(label = "ACTION", defaultValue = "show", help = "show, on, off or flush.")
            UsageAction action) {}

    private TeamCommands() {}

    static CliCommand publish() {
        return command("publish", "Send a run's verdict to the team server.")
                .withProgress()
                .calls(Publish.Request.class, new Publish());
    }

    static CliCommand login() {
        return command("login", "Sign in to the team server, through the browser.")
                .takes(LoginOptions.class)
                .calls((parsed, call) -> new TeamAccount(call).login((page, code) -> {
                    var process = parsed.process();
                    process.err().println("Open " + page + "\nand approve it if it shows " + code + ".");
                    if (!parsed.options(LoginOptions.class).noOpen()) Dashboard.show(page, process.environment());
                }));
    }

    static CliCommand logout() {
        return command("logout", "End the sign-in to the team server.")
                .calls((parsed, call) -> new TeamAccount(call).logout());
    }

    /** With no subcommand it lists the keys. */
    static CliCommand keys() {
        return command("keys", "List, create, rotate and revoke keys for the team server.")
                .calls((parsed, call) -> new TeamAccount(call).keys())
                .withSubcommands(
                        command("list", "List your keys.").calls((parsed, call) -> new TeamAccount(call).keys()),
                        command("create", "Make a key, and show it once.")
                                .calls(TeamApi.NewKey.class, (key, call) -> new TeamAccount(call).createKey(key)),
                        command("rotate", "Give a key a new secret. The old one ends at once.")
                                .calls(KeyOptions.class, (key, call) -> new TeamAccount(call).rotateKey(key.id())),
                        command("revoke", "End a key.")
                                .calls(KeyOptions.class, (key, call) -> new TeamAccount(call).revokeKey(key.id())));
    }

    static CliCommand usage() {
        return command("usage", "Opt in to usage counters, see them, or send them to the team server.")
                .calls(UsageOptions.class, (options, call) -> switch (options.action()) {
                    case SHOW -> UsageCounters.set(null, call);
                    case ON -> UsageCounters.set(true, call);
                    case OFF -> UsageCounters.set(false, call);
                    case FLUSH -> UsageCounters.flush(new NoArguments(), call);
                });
    }
}
