package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.prompt.Prompts;
import dev.codeloop.shared.operations.release.ReleaseReadiness;
import dev.codeloop.shared.operations.sections.IntegrationCheck;
import dev.codeloop.shared.operations.sections.Sections;
import dev.codeloop.shared.operations.verify.Verify;

/** The commands for sections, releases and prompts. */
final class SectionCommands {

    private SectionCommands() {}

    static CliCommand sections() {
        return command("sections", "Follow the sections of docs/specs/_master.md.")
                .withSubcommands(
                        command("status", "Show where each section stands by the evidence, and name the next.")
                                .calls(NoArguments.class, Sections::status),
                        command("check", "Verify the completed sections together, on the files as they are now.")
                                .withProgress()
                                .calls(NoArguments.class, SectionCommands::check),
                        command("replan", "List edited specs, and the sections that they reopen.")
                                .calls(NoArguments.class, Sections::replan));
    }

    private static Result check(NoArguments request, Invocation call) {
        try (var verify = new Verify()) {
            return new IntegrationCheck(verify).run(request, call);
        }
    }

    static CliCommand releaseReadiness() {
        return command("release-readiness", "Say whether every section, every platform and the gate hold.")
                .calls(NoArguments.class, new ReleaseReadiness());
    }

    static CliCommand prompts() {
        return command("prompts", "Print instructions for an agent, filled from the evidence.")
                .withSubcommands(
                        command("list", "List the prompts.").calls(NoArguments.class, Prompts::list),
                        command("get", "Print one prompt.").calls(Prompts.Request.class, Prompts::get));
    }
}
