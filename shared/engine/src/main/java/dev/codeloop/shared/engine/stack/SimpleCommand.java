package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.ShellWords;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A configured command that calls a single program, with no pipe, redirection or second command, so that arguments can
 * safely be appended.
 */
public record SimpleCommand(Command command) {

    private static final String PROGRAM = "\\s*(?:[^;&|<>#\\n]*[\\s/\\\\])?(?:%s)(?:\\s[^;&|<>#\\n]*)?";

    /** @param program a regular expression for the program's name, perhaps with its subcommand */
    public static Optional<SimpleCommand> of(Command command, String program) {
        return command.display().matches(PROGRAM.formatted(program))
                ? Optional.of(new SimpleCommand(command))
                : Optional.empty();
    }

    public Command plus(List<String> arguments) {
        return command.shellLine()
                .map(line -> Command.shell(command.directory(), line.strip() + " " + ShellWords.join(arguments)))
                .map(longer -> new Command(longer.words(), longer.directory(), command.variables()))
                .orElse(command.plus(arguments));
    }

    /** Removes a long option and its value, for a program that rejects a repeated option. */
    public SimpleCommand without(String option) {
        return replacing("\\s+" + Pattern.quote(option) + "(?:=|\\s+)(?:\"[^\"]*+\"|'[^']*+'|\\\\ |[^\\s\"'])++", "");
    }

    /**
     * Edits a shell line from the configuration. A command that CodeLoop built from separate words is returned
     * unchanged.
     */
    public SimpleCommand replacing(String regex, String text) {
        return command.shellLine()
                .map(line -> Command.shell(command.directory(), line.replaceAll(regex, Matcher.quoteReplacement(text))))
                .map(edited -> new SimpleCommand(new Command(edited.words(), edited.directory(), command.variables())))
                .orElse(this);
    }
}
