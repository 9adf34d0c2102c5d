package dev.codeloop.cli;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.recording.RecordingOperations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop replay}. */
@Command(name = "replay", description = "Show a recording's key frames beside its log, and how it departs from a flow.")
final class ReplayCommand extends ProjectCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "RECORDING",
            description = "A recording's id. Default: the latest recording.")
    @Nullable
    String recordingId;

    @Option(names = "--video", paramLabel = "FILE", description = "Any video, in place of a recording.")
    @Nullable
    String video;

    @Option(
            names = "--expected-flow",
            paramLabel = "FLOW",
            description = "A saved flow's name, or steps such as 'click Add; type Coupon'.")
    @Nullable
    String expectedFlow;

    @Option(names = "--limit", paramLabel = "N", description = "At most this many frames. Default: 6.")
    @Nullable
    Integer limit;

    @Override
    Result run(Invocation call, Session session) {
        var file = video == null ? null : PathNames.fromTool(call.project().root(), session.workingDirectory(), video);
        return RecordingOperations.replay(
                checked(
                        new RecordingOperations.ReplayRequest(recordingId, file, expectedFlow, limit),
                        RecordingOperations.ReplayRequest.class),
                call);
    }
}
