package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.ExitCode;
import java.util.function.Function;
import picocli.CommandLine;

/** The user object of a picocli command that does work. A command that only groups others has none. */
record Subcommand(CommandOptions options, Function<ParsedCommand, ExitCode> action) {
    ExitCode execute(CommandLine.ParseResult result, ProcessContext process) {
        return action.apply(new ParsedCommand(options, result, process));
    }
}
