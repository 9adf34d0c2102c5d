package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.sections.IntegrationCheck;
import dev.codeloop.shared.operations.sections.Sections;
import dev.codeloop.shared.operations.verify.Verify;
import picocli.CommandLine.Command;

/** {@code codeloop sections}. */
@Command(
        name = "sections",
        description = "Follow the sections of docs/specs/_master.md.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {SectionsCommand.Status.class, SectionsCommand.Check.class, SectionsCommand.Replan.class})
final class SectionsCommand {
    @Command(name = "status", description = "Show where each section stands by the evidence, and name the next.")
    static final class Status extends ProjectCommand {
        @Override
        Result run(Invocation call, Session session) {
            return Sections.status(new NoArguments(), call);
        }
    }

    @Command(name = "check", description = "Verify the completed sections together, on the files as they are now.")
    static final class Check extends LongCommand {
        @Override
        Result run(Invocation call, Session session) {
            try (var verify = new Verify();
                    var progress = progress(session)) {
                return new IntegrationCheck(verify).run(new NoArguments(), call.observedBy(progress));
            }
        }
    }

    @Command(name = "replan", description = "List edited specs, and the sections that they reopen.")
    static final class Replan extends ProjectCommand {
        @Override
        Result run(Invocation call, Session session) {
            return Sections.replan(new NoArguments(), call);
        }
    }
}
