package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.ExitCode;
import java.util.function.Function;
import picocli.CommandLine;

/** What picocli holds for a command that does work. A command that only groups others has none. */
record Subcommand(CommandOptions options, Function<ParsedCommand, ExitCode> action) {
    ExitCode execute(CommandLine.ParseResult result, Session session) {
        return action.apply(new ParsedCommand(options, result, session));
    }
}
