package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.recording.RecordingOperations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code codeloop record}. */
@Command(
        name = "record",
        description = "Record what interact does, as a video and as a flow.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            RecordCommand.StartCommand.class,
            RecordCommand.StopCommand.class,
            RecordCommand.FlowCommand.class
        })
final class RecordCommand {
    @Command(name = "start", description = "Start recording the page.")
    static final class StartCommand extends BrowserCommand {
        @Override
        Result run(Invocation call, Session session) {
            return new RecordingOperations(pageOf(session))
                    .start(new RecordingOperations.StartRequest(app, viewport), call);
        }
    }

    @Command(name = "stop", description = "Stop, and write the video and its log.")
    static final class StopCommand extends PageCommand {
        @Override
        Result run(Invocation call, Session session) {
            return new RecordingOperations(pageOf(session)).stop(new NoArguments(), call);
        }
    }

    @Command(name = "flow", description = "Save a recording's actions as a flow, which verify replays.")
    static final class FlowCommand extends ProjectCommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "The flow's name.")
        String name = "";

        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "RECORDING",
                description = "A recording's id. Default: the latest recording.")
        @Nullable
        String recordingId;

        @Override
        Result run(Invocation call, Session session) {
            return RecordingOperations.saveFlow(new RecordingOperations.FlowRequest(name, recordingId), call);
        }
    }
}
