package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.doctor.Doctor;
import dev.codeloop.shared.operations.init.Init;
import dev.codeloop.shared.operations.inspect.Inspect;

/** The commands that set a project up, and check its set-up. */
final class SetupCommands {

    private SetupCommands() {}

    static CliCommand init() {
        return command("init", "Add the MCP server, a rule and the hooks to the hosts of the project's agents.")
                .calls(Init.Request.class, new Init());
    }

    static CliCommand doctor() {
        return command("doctor", "Check the project's toolchains and the wiring of its agents' hosts.")
                .calls(NoArguments.class, new Doctor());
    }

    static CliCommand inspect() {
        return command("inspect", "Print what verify would run, without running it.")
                .calls(NoArguments.class, new Inspect());
    }
}
