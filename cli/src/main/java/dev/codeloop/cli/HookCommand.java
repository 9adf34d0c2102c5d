package dev.codeloop.cli;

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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code codeloop hook}. A host heeds only JSON with exit code 0, so that is what every call ends in. */
@Command(
        name = "hook",
        description = "Answer an agent's host when a session starts or the agent wants to stop.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {HookCommand.Start.class, HookCommand.Stop.class})
final class HookCommand {
    private HookCommand() {}

    static boolean isCalledBy(List<String> words) {
        return words.size() > 1
                && words.get(0).equals("hook")
                && List.of("start", "stop").contains(words.get(1));
    }

    /** Exit code 2 would send the agent back for ever in most hosts, over a command line that only a person can mend. */
    static int refuse(Problem mistake, Session session) {
        var message = "CodeLoop's hook checked nothing, because its command is wrong: " + mistake.message() + "; "
                + mistake.hint();
        return print(new HookReply.LetGo(Texts.plain(message)), AgentHost.CLAUDE, session)
                .code();
    }

    /** A host that shows no message still keeps stderr in its log. */
    private static ExitCode print(HookReply reply, AgentHost host, Session session) {
        if (reply instanceof HookReply.LetGo go && !go.message().isEmpty())
            session.err().println(go.message());
        session.out().println(reply.json(host));
        return ExitCode.OK;
    }

    /** What both hooks take and do. */
    abstract static class Call implements Subcommand {
        @Option(
                names = "--host",
                paramLabel = "HOST",
                required = true,
                description = "claude, cursor, codex, gemini or copilot.")
        AgentHost host = AgentHost.CLAUDE;

        @Option(
                names = "--project",
                paramLabel = "DIR",
                description = "The project's root. Default: found from the host's input.")
        @Nullable
        String project;

        /** Every command takes it, and this one prints nothing but JSON anyway. */
        @Option(names = "--json", hidden = true)
        boolean json;

        abstract HookReply answer(Hook hook, Session session);

        abstract HookReply afterFailure(HookInput input, String cause);

        @Override
        public ExitCode execute(Session session) {
            var input = HookInput.read(session.in());
            HookReply reply;
            try {
                reply = answer(
                        new Hook(host, input, session.workingDirectory(), project, session.environment()), session);
            } catch (Problem problem) {
                reply = afterFailure(input, Texts.plain(problem.message() + "; " + problem.hint()));
            } catch (RuntimeException | VirtualMachineError | LinkageError bug) {
                bug.printStackTrace(session.err().stream());
                reply = afterFailure(input, Texts.plain(ErrorResult.ofBug(bug).describe()));
            }
            return print(reply, input.reader(host), session);
        }
    }

    /** {@code codeloop hook start}. */
    @Command(name = "start", description = "Record the tree that the agent's changes are measured against.")
    static final class Start extends Call {
        @Override
        HookReply answer(Hook hook, Session session) {
            return hook.start();
        }

        @Override
        HookReply afterFailure(HookInput input, String cause) {
            return new HookReply.LetGo(
                    "CodeLoop could not record this session's base, so changes are measured against git alone: "
                            + cause);
        }
    }

    /** {@code codeloop hook stop}. */
    @Command(name = "stop", description = "Verify and gate, and send the agent back if the change is not done.")
    static final class Stop extends Call {
        @Option(
                names = "--wait-seconds",
                paramLabel = "N",
                description = "How long to wait for the checks. Default: until shortly before the host's time-out.")
        @Nullable
        Integer waitSeconds;

        @Override
        HookReply answer(Hook hook, Session session) {
            return hook.stop(waitSeconds == null ? null : Duration.ofSeconds(waitSeconds), session.cancellation());
        }

        @Override
        HookReply afterFailure(HookInput input, String cause) {
            return Hook.afterFailure(input, cause);
        }
    }
}
