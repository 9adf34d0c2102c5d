package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.ErrorResult;
import dev.codeloop.shared.hosts.agent.AgentHost;
import dev.codeloop.shared.hosts.hook.HookInput;
import dev.codeloop.shared.hosts.hook.HookReply;
import dev.codeloop.shared.operations.hook.Hook;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code codeloop hook}. A host reads only JSON that comes with exit code 0, so every call ends that way. */
final class HookCommand {
    /** @param json accepted because every command takes it; a hook always prints JSON */
    record Options(
            @Flag(help = "claude, cursor, codex, gemini or copilot.")
            AgentHost host,

            @Flag(label = "DIR", help = "The project's root. Default: found from the host's input.") @Nullable
            String project,

            @Flag(hidden = true) boolean json) {}

    record StopOptions(
            @Flag(help = "How long to wait for the checks. Default: until shortly before the host's time-out.")
            @Nullable
            Integer waitSeconds) {}

    private HookCommand() {}

    static CliCommand create() {
        return command("hook", "Answer an agent's host when a session starts or the agent wants to stop.")
                .withSubcommands(
                        command("start", "Record the tree that the agent's changes are measured against.")
                                .takes(Options.class)
                                .runs(HookCommand::start),
                        command("stop", "Verify and gate, and send the agent back if the change is not done.")
                                .takes(Options.class)
                                .takes(StopOptions.class)
                                .runs(HookCommand::stop));
    }

    static boolean isCalledBy(List<String> words) {
        return words.size() > 1
                && words.get(0).equals("hook")
                && List.of("start", "stop").contains(words.get(1));
    }

    /**
     * Answers a wrong command line. In most hosts exit code 2 would send the agent back for ever, and only a person can
     * fix it.
     */
    static int refuse(Problem mistake, ProcessContext process) {
        var message = "CodeLoop's hook checked nothing, because its command is wrong: " + mistake.message() + "; "
                + mistake.hint();
        return print(new HookReply.LetGo(Texts.plain(message)), AgentHost.CLAUDE, process)
                .code();
    }

    private static ExitCode start(ParsedCommand parsed) {
        return answer(
                parsed,
                Hook::start,
                (input, cause) -> new HookReply.LetGo(
                        "CodeLoop could not record this session's base, so changes are measured against git alone: "
                                + cause));
    }

    private static ExitCode stop(ParsedCommand parsed) {
        var seconds = parsed.options(StopOptions.class).waitSeconds();
        var wait = seconds == null ? null : Duration.ofSeconds(seconds);
        return answer(parsed, hook -> hook.stop(wait, parsed.process().cancellation()), Hook::afterFailure);
    }

    /** @param afterFailure gives the reply, from the host's input and the error's text, if the hook throws */
    private static ExitCode answer(
            ParsedCommand parsed,
            Function<Hook, HookReply> work,
            BiFunction<HookInput, String, HookReply> afterFailure) {
        var options = parsed.options(Options.class);
        var process = parsed.process();
        var input = HookInput.read(process.in());
        HookReply reply;
        try {
            reply = work.apply(new Hook(
                    options.host(), input, process.workingDirectory(), options.project(), process.environment()));
        } catch (Problem problem) {
            reply = afterFailure.apply(input, Texts.plain(problem.message() + "; " + problem.hint()));
        } catch (RuntimeException | VirtualMachineError | LinkageError bug) {
            bug.printStackTrace(process.err().stream());
            reply = afterFailure.apply(input, Texts.plain(ErrorResult.ofBug(bug).describe()));
        }
        return print(reply, input.reader(options.host()), process);
    }

    /** The message also goes to stderr, because a host that does not show it still logs that. */
    private static ExitCode print(HookReply reply, AgentHost host, ProcessContext process) {
        if (reply instanceof HookReply.LetGo go && !go.message().isEmpty())
            process.err().println(go.message());
        process.out().println(reply.json(host));
        return ExitCode.OK;
    }
}
