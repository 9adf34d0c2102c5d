package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Describes a command: its name, the records that declare its options, and what it does. */
final class CliCommand {
    private final String name;
    private final String description;
    private final List<Class<? extends Record>> optionRecords = new ArrayList<>();
    private List<CliCommand> subcommands = List.of();
    private @Nullable Function<ParsedCommand, ExitCode> action;
    private @Nullable String synopsis;
    private boolean limitLiftsSizeCap;

    private CliCommand(String name, String description) {
        this.name = name;
        this.description = description;
    }

    static CliCommand command(String name, String description) {
        return new CliCommand(name, description);
    }

    /** Adds a record's components as options. The action reads them with {@link ParsedCommand#options}. */
    CliCommand takes(Class<? extends Record> options) {
        optionRecords.add(options);
        return this;
    }

    /** Shows progress on stderr while it runs, or prints events with {@code --jsonl}. */
    CliCommand withProgress() {
        optionRecords.add(0, EventOptions.class);
        return this;
    }

    /**
     * With {@code --limit} the user has chosen how much to see, so the JSON is not cut to {@link Result#BYTE_LIMIT}.
     */
    CliCommand uncutWithLimit() {
        limitLiftsSizeCap = true;
        return this;
    }

    CliCommand withSynopsis(String line) {
        synopsis = line;
        return this;
    }

    CliCommand withSubcommands(CliCommand... commands) {
        subcommands = List.of(commands);
        return this;
    }

    /** Takes the request's options, calls the operation on the project, and prints its result. */
    <Q extends Record> CliCommand calls(Class<Q> request, Operation<Q, ?> operation) {
        return takes(request).calls((parsed, call) -> operation.run(parsed.options(request), call));
    }

    /** The same for an operation that needs more than one record of options, or the terminal. */
    CliCommand calls(BiFunction<ParsedCommand, Invocation, Result> operation) {
        return runsOnProject(
                parsed -> OperationRunner.run(parsed, operation, limitLiftsSizeCap && parsed.hasFlag("--limit")));
    }

    /** For a command that takes {@link ProjectOptions} and prints its own output. */
    CliCommand runsOnProject(Function<ParsedCommand, ExitCode> work) {
        optionRecords.add(0, ProjectOptions.class);
        return runs(work);
    }

    /** For a command that prints its own output. */
    CliCommand runs(Function<ParsedCommand, ExitCode> work) {
        action = work;
        return this;
    }

    /**
     * @param words what follows this command's name; if they start with a subcommand, no other is built, which saves
     *     time
     */
    CommandLine toPicocli(List<String> words) {
        var options = new CommandOptions(optionRecords);
        var spec = CommandSpec.wrapWithoutInspection(action == null ? null : new Subcommand(options, action))
                .name(name);
        options.addTo(spec);
        spec.usageMessage().description(description);
        if (action == null) spec.usageMessage().synopsisSubcommandLabel("COMMAND");
        if (synopsis != null) spec.usageMessage().customSynopsis(synopsis);
        var commandLine = new CommandLine(spec);
        for (var subcommand : subcommandsFor(words)) commandLine.addSubcommand(subcommand.toPicocli(List.of()));
        return commandLine;
    }

    private List<CliCommand> subcommandsFor(List<String> words) {
        for (var subcommand : subcommands) {
            if (words.indexOf(subcommand.name) == 0) return List.of(subcommand);
        }
        return subcommands;
    }
}
