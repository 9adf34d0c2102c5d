package dev.codeloop.cli;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.Happening;
import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.Price;
import dev.codeloop.evals.input.Place;
import dev.codeloop.evals.input.Program;
import dev.codeloop.evals.loop.Limits;
import dev.codeloop.evals.loop.Loop;
import dev.codeloop.evals.workspace.Referee;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop loop}. */
@Command(
        name = "loop",
        description = "Run an agent, gate, and send it back with the repair tasks until the gate passes.",
        customSynopsis = "codeloop loop [OPTIONS] -- AGENT...")
final class LoopCommand extends AnsweringCommand {
    private record Figures(
            @Range(min = 1, max = 1000) int maxRounds,
            @Range(min = 1, max = 1000) int stall,
            @Range(min = 0, max = 1_000_000) @Nullable Double maxCost,
            @Nullable Price price) {}

    private static final Pattern TIME = Pattern.compile("(\\d{1,7}(?:\\.\\d{1,3})?) ?(s|m|min|h|)");

    @Parameters(
            arity = "1..*",
            paramLabel = "AGENT",
            description = "The agent's command. It gets the prompt on stdin, and in {prompt} or {prompt_file}.")
    List<String> agent = new ArrayList<>();

    @Option(names = "--prompt", paramLabel = "TEXT", description = "The task. Default: repair what fails the gate.")
    @Nullable
    String prompt;

    @Option(names = "--prompt-file", paramLabel = "FILE", description = "A file with the task.")
    @Nullable
    Path promptFile;

    @Option(
            names = "--max-rounds",
            paramLabel = "N",
            description = "Stop after this many rounds. Default: ${DEFAULT-VALUE}.")
    int maxRounds = Limits.DEFAULT_ROUNDS;

    @Option(
            names = "--stall",
            paramLabel = "N",
            description = "Stop after this many rounds in a row with no new result. Default: ${DEFAULT-VALUE}.")
    int stall = Limits.DEFAULT_STALL;

    @Option(
            names = "--max-time",
            paramLabel = "TIME",
            description = "The limit for the whole loop, as in 90s, 20m or 2h.")
    @Nullable
    String maxTime;

    @Option(
            names = "--agent-timeout",
            paramLabel = "TIME",
            description = "The limit for one round's agent. Default: 30m.")
    @Nullable
    String agentTimeout;

    @Option(names = "--max-cost", paramLabel = "USD", description = "Start no round once this much is spent.")
    @Nullable
    Double maxCost;

    @Option(
            names = "--price",
            paramLabel = "IN,OUT",
            split = ",",
            hideParamSyntax = true,
            description = "Dollars for a million tokens, for an agent that reports no cost.")
    List<Double> price = new ArrayList<>();

    @Option(
            names = "--base",
            paramLabel = "REF",
            description = "What the change is measured against. Default: the merge base when the loop starts.")
    @Nullable
    String base;

    @Option(
            names = "--preset",
            paramLabel = "PRESET",
            description = "lenient, standard or strict, and at least the configured one.")
    @Nullable
    Preset preset;

    @Mixin
    ChecklistOptions checklists = new ChecklistOptions();

    @Override
    Answer run(Invocation call, Session session, Consumer<Happening> observer) {
        if (!price.isEmpty() && price.size() != 2) throw mistake("--price takes two numbers", "write it as 1.25,10");
        var figures = ProjectCommand.checked(
                new Figures(
                        maxRounds,
                        stall,
                        maxCost,
                        price.isEmpty() ? null : new Price(price.get(0), null, price.get(1))),
                Figures.class);
        var program = Program.of(agent, session.workingDirectory(), List.of(), LoopCommand::mistake);
        program.require(call.environment(), LoopCommand::mistake);
        var limits = new Limits(
                maxRounds,
                stall,
                agentTimeout == null ? Agent.DEFAULT_TIMEOUT : time(agentTimeout),
                maxTime == null ? null : time(maxTime),
                maxCost);
        var terms =
                new Referee.Terms(preset, checklists.spec(session), checklists.acceptance(session), false, Map.of());
        return Loop.run(
                new Loop.Request(new Agent(program, Map.of()), figures.price, task(session), base, terms, limits),
                call,
                observer);
    }

    private @Nullable String task(Session session) {
        if (prompt != null && promptFile != null)
            throw mistake("there are two prompts", "give one of --prompt and --prompt-file");
        var task = promptFile == null
                ? prompt
                : Place.textOf(session.workingDirectory().resolve(promptFile));
        if (task != null && task.isBlank())
            throw mistake("the prompt is empty", "say what the agent is to do, or leave it out");
        return task;
    }

    private static Duration time(String text) {
        var parts = TIME.matcher(text.strip());
        if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0)
            throw mistake(Place.quoted(text) + " is no length of time", "write it as 90s, 20m or 2h");
        int seconds = parts.group(2).equals("h") ? 3600 : parts.group(2).startsWith("m") ? 60 : 1;
        return Duration.ofMillis(Math.min(
                Math.round(Double.parseDouble(parts.group(1)) * seconds * 1000), Invocation.UNLIMITED.toMillis()));
    }

    private static Problem mistake(String message, String hint) {
        return new Problem(Problem.Code.BAD_USAGE, message, hint);
    }
}
