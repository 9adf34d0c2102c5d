package dev.codeloop.evals.agent;

import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.input.Placeholders;
import dev.codeloop.evals.input.Program;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.operations.call.Invocation;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/** An external command that is given a prompt, and works in a folder. */
public record Agent(Program program, Map<String, String> variables) {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(30);

    /**
     * Runs the agent in the call's project.
     *
     * @param evidence receives the prompt, the logs and the trajectory; it must be outside the project
     * @throws Problem if the agent cannot be started, or is cancelled
     */
    public AgentRun run(String prompt, Duration timeout, Invocation call, Folder evidence) {
        var workspace = call.project().root();
        evidence.write(
                "prompt.txt", Redactor.of(call.environment().with(variables)).redact(prompt));
        LoggedProcess logged;
        try (var scratch = Scratch.create()) {
            var promptFile = new Folder(scratch.path()).write("prompt.txt", prompt);
            var values = Map.of("prompt", prompt.replace("\0", ""), "prompt_file", promptFile.toString());
            var words = program.words().stream()
                    .map(word -> Placeholders.fill(word, values))
                    .toList();
            logged = LoggedProcess.run(new Command(words, workspace, variables), promptFile, timeout, call, evidence);
        }
        if (logged.ending().kind() == ProcessOutcome.Kind.NOT_STARTED)
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the agent " + logged.describe(),
                    "check its command; give a very long prompt on stdin or as {prompt_file}");
        var transcript = Transcripts.ofOutput(logged.stdout(), workspace);
        evidence.write("trajectory.jsonl", transcript.trajectory());
        boolean late = logged.ending().kind() == ProcessOutcome.Kind.TIMED_OUT;
        boolean gaveUp = !late && transcript.failure() != null;
        return new AgentRun(
                late
                        ? AgentRun.Status.TIMED_OUT
                        : logged.ending().succeeded() && !gaveUp ? AgentRun.Status.FINISHED : AgentRun.Status.CRASHED,
                gaveUp ? "reported a failure: " + transcript.failure() : logged.describe(),
                logged.startedAt(),
                logged.durationMs(),
                transcript);
    }

    public Agent with(Map<String, String> more) {
        var all = new TreeMap<>(more);
        all.putAll(variables);
        return new Agent(program, all);
    }
}
