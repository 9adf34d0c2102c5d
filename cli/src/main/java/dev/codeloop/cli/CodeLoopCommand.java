package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.CodeLoopBuild;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.ErrorResult;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The top-level command: parses the command line, runs the chosen command, and reports errors. */
public final class CodeLoopCommand {
    private CodeLoopCommand() {}

    /** Every command's model, from which the shell completion and the reference are made. */
    public static CommandLine whole() {
        return neededFor(List.of());
    }

    /** The model of only those commands that these words may mean. */
    private static CommandLine neededFor(List<String> words) {
        var spec = CommandSpec.create().name("codeloop");
        spec.usageMessage()
                .description("Runs a project's real checks, keeps the evidence, and says whether a change is done.")
                .synopsisSubcommandLabel("COMMAND")
                .footerHeading("%nExit codes:%n")
                .footer(
                        "  0  passed, or done",
                        "  1  a check or the gate failed",
                        "  2  bad usage, configuration or input",
                        "  3  inconclusive: nothing failed, but nothing was proved");
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .scopeType(CommandLine.ScopeType.INHERIT)
                .description("Show this help.")
                .build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        var commands = new CommandLine(spec);
        var chosen = TopLevelCommand.neededFor(words);
        var rest = chosen.size() == 1 ? words.subList(1, words.size()) : List.<String>of();
        // A method reference to picocli, here or in CliCommand, would keep its largest class out of the class-data
        // archive.
        for (var command : chosen) commands.addSubcommand(command.create().toPicocli(rest));
        return commands;
    }

    private static CommandLine commandLine(ProcessContext process, List<String> words) {
        var commands = neededFor(words);
        commands.getCommandSpec().version("codeloop " + CodeLoopBuild.VERSION);
        commands.setOut(new PrintWriter(process.out().stream(), true, UTF_8))
                .setErr(new PrintWriter(process.err().stream(), true, UTF_8))
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        process.colours(process.out()) ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100);
        return commands;
    }

    static int execute(ProcessContext given, String... arguments) {
        var process = given.inertOnGitHub();
        var words = List.of(arguments);
        // What follows `--` is an agent's command.
        boolean json =
                words.stream().takeWhile(word -> !word.equals("--")).anyMatch(Set.of("--json", "--jsonl")::contains);
        try {
            // This is how hosts start the server. There is nothing to parse, and loading picocli would take a fifth of
            // the start-up time.
            if (words.equals(List.of("mcp")))
                return McpCommand.serveWithDefaults(process).code();
            return parseAndRun(withHelpAsOption(words), process);
        } catch (CommandLine.ParameterException mistake) {
            var problem = UsageErrors.explain(mistake);
            return HookCommand.isCalledBy(words)
                    ? HookCommand.refuse(problem, process)
                    : report(problem, process, json);
        } catch (Problem problem) {
            return report(problem, process, json);
        } catch (RuntimeException | VirtualMachineError bug) {
            bug.printStackTrace(process.err().stream());
            print(ErrorResult.ofBug(bug), process, json);
            return ExitCode.INCONCLUSIVE.code();
        }
    }

    /** {@code codeloop help verify} means {@code codeloop verify --help}. */
    private static List<String> withHelpAsOption(List<String> words) {
        if (words.indexOf("help") != 0) return words;
        return Stream.concat(words.stream().skip(1), Stream.of("--help")).toList();
    }

    private static int parseAndRun(List<String> words, ProcessContext process) {
        var parsed = commandLine(process, words).parseArgs(words.toArray(new String[0]));
        var helped = CommandLine.executeHelpRequest(parsed);
        if (helped != null) return helped;
        var invoked = parsed.asCommandLineList().get(parsed.asCommandLineList().size() - 1);
        Object command = invoked.getCommand();
        if (command instanceof Subcommand subcommand)
            return subcommand.execute(invoked.getParseResult(), process).code();
        invoked.usage(invoked.getErr());
        throw new Problem(
                Problem.Code.BAD_USAGE,
                "a command is needed",
                "known: " + String.join(", ", invoked.getSubcommands().keySet()));
    }

    private static int report(Problem problem, ProcessContext process, boolean json) {
        print(ErrorResult.of(problem), process, json);
        return problem.exit().code();
    }

    private static void print(ErrorResult error, ProcessContext process, boolean json) {
        if (json) process.out().println(Json.compact(error));
        process.err().println(Texts.plain(error.describe()));
    }
}
