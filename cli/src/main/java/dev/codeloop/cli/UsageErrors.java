package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import java.util.Collection;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Says what is wrong with a command line, and what was probably meant. */
final class UsageErrors {
    private UsageErrors() {}

    static Problem explain(CommandLine.ParameterException mistake) {
        var command = mistake.getCommandLine();
        if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            var word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-"))
                return unknown(
                        "option",
                        word.split("=", 2)[0],
                        command.getCommandSpec().options().stream()
                                .map(OptionSpec::longestName)
                                .toList());
            if (!command.getSubcommands().isEmpty())
                return unknown("command", word, command.getSubcommands().keySet());
            return new Problem(Problem.Code.BAD_USAGE, "unexpected argument '" + word + "'", seeHelp(command));
        }
        if (mistake.getArgSpec() instanceof OptionSpec option
                && option.auxiliaryTypes()[0].isEnum()
                && mistake.getValue() != null) {
            var known = Stream.of(option.auxiliaryTypes()[0].getEnumConstants())
                    .map(constant -> Texts.label((Enum<?>) constant))
                    .toList();
            return unknown("value of " + option.longestName(), mistake.getValue(), known);
        }
        return new Problem(Problem.Code.BAD_USAGE, String.valueOf(mistake.getMessage()), seeHelp(command));
    }

    private static Problem unknown(String what, String word, Collection<String> known) {
        return new Problem(Problem.Code.BAD_USAGE, "unknown %s '%s'".formatted(what, word), Spelling.hint(word, known));
    }

    private static String seeHelp(CommandLine command) {
        return "see `" + command.getCommandSpec().qualifiedName() + " --help`";
    }
}
