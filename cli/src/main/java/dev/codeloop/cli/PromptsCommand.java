package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.prompt.Prompt;
import dev.codeloop.shared.operations.prompt.Prompts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop prompts}. */
@Command(
        name = "prompts",
        description = "Print instructions for an agent, filled from the evidence.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {PromptsCommand.ListAll.class, PromptsCommand.Get.class})
final class PromptsCommand {
    @Command(name = "list", description = "List the prompts.")
    static final class ListAll extends ProjectCommand {
        @Override
        Result run(Invocation call, Session session) {
            return Prompts.list(new NoArguments(), call);
        }
    }

    @Command(name = "get", description = "Print one prompt.")
    static final class Get extends ProjectCommand {
        @Parameters(paramLabel = "NAME", description = "plan, implement, repair, review or release.")
        String name = "";

        @Option(names = "--section", paramLabel = "ID", description = "The section to implement or review.")
        @Nullable
        String section;

        @Override
        Result run(Invocation call, Session session) {
            return Prompts.get(new Prompts.Request(Prompt.named(name), section), call);
        }
    }
}
