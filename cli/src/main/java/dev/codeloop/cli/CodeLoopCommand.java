package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Product;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.ErrorResult;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top-level command. */
@Command(
        name = "codeloop",
        description = "Runs a project's real checks, keeps the evidence, and says whether a change is done.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExit codes:%n",
        footer = {
            "  0  passed, or done",
            "  1  a check or the gate failed",
            "  2  bad usage, configuration or input",
            "  3  inconclusive: nothing failed, but nothing was proved"
        })
public final class CodeLoopCommand {
    private static final List<Class<?>> COMMANDS = List.of(
            VerifyCommand.class,
            DiagnoseCommand.class,
            GateCheckCommand.class,
            StatusCommand.class,
            NextCommand.class,
            SectionsCommand.class,
            ReleaseReadinessCommand.class,
            PromptsCommand.class,
            DoctorCommand.class,
            InspectCommand.class,
            RunsCommand.class,
            ReportCommand.class,
            DashboardCommand.class,
            ImportCommand.class,
            VisualCommands.Review.class,
            VisualCommands.Update.class,
            VisualCommands.Attribute.class,
            VisualCommands.Diff.class,
            DesignCommand.class,
            InitCommand.class,
            HookCommand.class,
            GitHubCommand.class,
            BadgeCommand.class,
            ScreenshotCommand.class,
            ScreensCommand.class,
            PresetsCommand.class,
            InteractCommand.class,
            RecordCommand.class,
            ReplayCommand.class,
            LoopCommand.class,
            WorkflowCommand.class,
            EvalCommand.class,
            TeamCommands.Send.class,
            TeamCommands.Login.class,
            TeamCommands.Logout.class,
            KeysCommand.class,
            RepoCommand.class,
            TeamCommands.Usage.class,
            McpCommand.class,
            WarmUpCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private CodeLoopCommand() {}

    /** Every command's model, from which the completion and the reference are made. */
    public static CommandLine whole() {
        return with(COMMANDS);
    }

    private static CommandLine with(List<Class<?>> subcommands) {
        var commands = new CommandLine(new CodeLoopCommand());
        // No method reference: it would keep picocli's largest class out of the class-data archive.
        for (var command : subcommands) commands.addSubcommand(command);
        return commands;
    }

    private static CommandLine commandLine(Session session, String[] arguments) {
        var commands = with(commandsFor(arguments));
        commands.getCommandSpec().version("codeloop " + Product.VERSION);
        commands.setOut(new PrintWriter(session.out().stream(), true, UTF_8))
                .setErr(new PrintWriter(session.err().stream(), true, UTF_8))
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        session.colours(session.out()) ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100);
        return commands;
    }

    static int execute(Session given, String... arguments) {
        var session = given.inertOnGitHub();
        var words = List.of(arguments);
        // What follows `--` is an agent's command.
        boolean json =
                words.stream().takeWhile(word -> !word.equals("--")).anyMatch(Set.of("--json", "--jsonl")::contains);
        try {
            // As hosts start it. There is nothing to parse, and picocli would be a fifth of their wait.
            if (words.equals(List.of("mcp")))
                return new McpCommand().execute(session).code();
            return dispatch(commandLine(session, arguments).parseArgs(withHelpAsOption(words)), session);
        } catch (CommandLine.ParameterException mistake) {
            var problem = UsageMistakes.explain(mistake);
            return HookCommand.isCalledBy(words)
                    ? HookCommand.refuse(problem, session)
                    : report(problem, session, json);
        } catch (Problem problem) {
            return report(problem, session, json);
        } catch (RuntimeException | VirtualMachineError bug) {
            bug.printStackTrace(session.err().stream());
            print(ErrorResult.ofBug(bug), session, json);
            return ExitCode.INCONCLUSIVE.code();
        }
    }

    /** Building a command's model is slow, so all are built only where none is named: for help, or for a hint. */
    private static List<Class<?>> commandsFor(String[] arguments) {
        for (var command : COMMANDS) {
            if (arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) return List.of(command);
        }
        return COMMANDS;
    }

    /** {@code codeloop help verify} means {@code codeloop verify --help}. */
    private static String[] withHelpAsOption(List<String> words) {
        boolean asksForHelp = words.indexOf("help") == 0;
        return (asksForHelp ? Stream.concat(words.stream().skip(1), Stream.of("--help")) : words.stream())
                .toArray(String[]::new);
    }

    private static int dispatch(CommandLine.ParseResult parsed, Session session) {
        var helped = CommandLine.executeHelpRequest(parsed);
        if (helped != null) return helped;
        var invoked = parsed.asCommandLineList().get(parsed.asCommandLineList().size() - 1);
        Object command = invoked.getCommand();
        if (command instanceof Subcommand subcommand)
            return subcommand.execute(session).code();
        invoked.usage(invoked.getErr());
        throw new Problem(
                Problem.Code.BAD_USAGE,
                "a command is needed",
                "known: " + String.join(", ", invoked.getSubcommands().keySet()));
    }

    private static int report(Problem problem, Session session, boolean json) {
        print(ErrorResult.of(problem), session, json);
        return problem.exit().code();
    }

    private static void print(ErrorResult error, Session session, boolean json) {
        if (json) session.out().println(Json.compact(error));
        session.err().println(Texts.plain(error.describe()));
    }
}
