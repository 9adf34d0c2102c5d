package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command line that has been parsed, and the process that it runs in. */
final class ParsedCommand {
    /** How an error message names the source of a bad value. */
    static final String SOURCE = "the command line";

    private final CommandOptions options;
    private final CommandLine.ParseResult result;
    private final ProcessContext process;
    private @Nullable Invocation invocation;

    ParsedCommand(CommandOptions options, CommandLine.ParseResult result, ProcessContext process) {
        this.options = options;
        this.result = result;
        this.process = process;
    }

    /**
     * @param type one of the records that the command {@link CliCommand#takes takes}
     * @throws Problem if a value is not valid
     */
    <T extends Record> T options(Class<T> type) {
        return options.read(type, this);
    }

    boolean hasFlag(String name) {
        return result.hasMatchedOption(name);
    }

    ProcessContext process() {
        return process;
    }

    ParsedCommand in(ProcessContext other) {
        return new ParsedCommand(options, result, other);
    }

    boolean wantsJson() {
        return options(ProjectOptions.class).json();
    }

    boolean reportsProgress() {
        return options.records().contains(EventOptions.class);
    }

    boolean wantsJsonLines() {
        return reportsProgress() && options(EventOptions.class).jsonl();
    }

    /** On the project that {@code --project} names, or else the one around the working directory. */
    Invocation invocation() {
        if (invocation == null) invocation = invocationAround(process.workingDirectory());
        return invocation;
    }

    /** On the project that {@code --project} names, or else the one around this folder. */
    Invocation invocationAround(Path folder) {
        refuseOptionsOfParent();
        var project = options(ProjectOptions.class).project();
        return Invocation.in(project == null ? folder : process.workingDirectory(), project, process.environment())
                .cancelledBy(process.cancellation());
    }

    /** How to write text about that project on stdout. */
    Style style(Invocation call) {
        return Style.of(process.colours(process.out()), call.project().root(), process.workingDirectory());
    }

    /**
     * In {@code keys --project DIR list}, picocli gives the option to {@code keys}, so {@code list} would silently
     * ignore it.
     */
    private void refuseOptionsOfParent() {
        var command = result.commandSpec();
        var misplaced = command.parent().commandLine().getParseResult().matchedOptions();
        if (!misplaced.isEmpty())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    misplaced.get(0).longestName() + " stands before the command",
                    "put options after `" + command.qualifiedName() + "`");
    }
}
