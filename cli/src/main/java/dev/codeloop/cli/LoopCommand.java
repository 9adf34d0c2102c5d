package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.Price;
import dev.codeloop.evals.input.Program;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.loop.Limits;
import dev.codeloop.evals.loop.Loop;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code codeloop loop}. */
final class LoopCommand {
    record Options(
            @Positional(
                    label = "AGENT",
                    help = "The agent's command. It gets the prompt on stdin, and in {prompt} or {prompt_file}.")
            List<String> agent,

            @Flag(label = "TEXT", help = "The task. Default: repair what fails the gate.") @Nullable
            String prompt,

            @Flag(label = "FILE", help = "A file with the task.") @Nullable
            Path promptFile,

            @Flag(defaultValue = "" + Limits.DEFAULT_ROUNDS, help = "Stop after this many rounds.")
            @Range(min = 1, max = 1000)
            int maxRounds,

            @Flag(
                    defaultValue = "" + Limits.DEFAULT_STALL,
                    help = "Stop after this many rounds in a row with no new result.")
            @Range(min = 1, max = 1000)
            int stall,

            @Flag(label = "TIME", help = "The limit for the whole loop, as in 90s, 20m or 2h.") @Nullable
            String maxTime,

            @Flag(label = "TIME", help = "The limit for one round's agent. Default: 30m.") @Nullable
            String agentTimeout,

            @Flag(label = "USD", help = "Start no round once this much is spent.")
            @Range(min = 0, max = 1_000_000)
            @Nullable
            Double maxCost,

            @Flag(
                    label = "IN,OUT",
                    commaSeparated = true,
                    help = "Dollars for a million tokens, for an agent that reports no cost.")
            List<Double> price,

            @Flag(
                    label = "REF",
                    help = "What the change is measured against. Default: the merge base when the loop starts.")
            @Nullable
            String base,

            @Flag(help = "lenient, standard or strict, and at least the configured one.") @Nullable
            Preset preset,

            @Flag(
                    label = "FILE",
                    path = PathLookup.ANY_FILE,
                    help = "A Markdown spec whose acceptance criteria must be proved.")
            @Nullable
            String spec,

            @Flag(label = "FILE", path = PathLookup.ANY_FILE, help = "A Markdown checklist whose items must be proved.")
            @Nullable
            String acceptance) {}

    /** Lets an error about a number that is out of range name it as {@code price.input}. */
    private record Priced(Price price) {}

    private static final Pattern TIME = Pattern.compile("(\\d{1,7}(?:\\.\\d{1,3})?) ?(s|m|min|h|)");

    private LoopCommand() {}

    static CliCommand create() {
        return command("loop", "Run an agent, gate, and send it back with the repair tasks until the gate passes.")
                .withSynopsis("codeloop loop [OPTIONS] -- AGENT...")
                .withProgress()
                .takes(Options.class)
                .runsOnProject(LoopCommand::run);
    }

    private static ExitCode run(ParsedCommand parsed) {
        var call = parsed.invocation();
        var request = request(parsed.options(Options.class), parsed.process().workingDirectory(), call);
        return AnswerRunner.run(parsed, call, observer -> Loop.run(request, call, observer));
    }

    private static Loop.Request request(Options options, Path workingDirectory, Invocation call) {
        var price = price(options.price());
        var program = Program.of(options.agent(), workingDirectory, List.of(), LoopCommand::mistake);
        program.require(call.environment(), LoopCommand::mistake);
        var limits = new Limits(
                options.maxRounds(),
                options.stall(),
                options.agentTimeout() == null ? Agent.DEFAULT_TIMEOUT : time(options.agentTimeout()),
                options.maxTime() == null ? null : time(options.maxTime()),
                options.maxCost());
        var terms = new GateRunner.Terms(options.preset(), options.spec(), options.acceptance(), false, Map.of());
        return new Loop.Request(
                new Agent(program, Map.of()), price, task(options, workingDirectory), options.base(), terms, limits);
    }

    private static @Nullable Price price(List<Double> numbers) {
        if (numbers.isEmpty()) return null;
        if (numbers.size() != 2) throw mistake("--price takes two numbers", "write it as 1.25,10");
        var given = new Priced(new Price(numbers.get(0), null, numbers.get(1)));
        return JsonInput.bind(Json.mapper().valueToTree(given), Priced.class, ParsedCommand.SOURCE)
                .price();
    }

    private static @Nullable String task(Options options, Path workingDirectory) {
        if (options.prompt() != null && options.promptFile() != null)
            throw mistake("there are two prompts", "give one of --prompt and --prompt-file");
        var task = options.promptFile() == null
                ? options.prompt()
                : YamlLocation.textOf(workingDirectory.resolve(options.promptFile()));
        if (task != null && task.isBlank())
            throw mistake("the prompt is empty", "say what the agent is to do, or leave it out");
        return task;
    }

    private static Duration time(String text) {
        var parts = TIME.matcher(text.strip());
        if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0)
            throw mistake(YamlLocation.quoted(text) + " is no length of time", "write it as 90s, 20m or 2h");
        int seconds = parts.group(2).equals("h") ? 3600 : parts.group(2).startsWith("m") ? 60 : 1;
        return Duration.ofMillis(Math.min(
                Math.round(Double.parseDouble(parts.group(1)) * seconds * 1000), Invocation.UNLIMITED.toMillis()));
    }

    private static Problem mistake(String message, String hint) {
        return new Problem(Problem.Code.BAD_USAGE, message, hint);
    }
}
