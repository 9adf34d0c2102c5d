package dev.codeloop.shared.operations.recording;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.json.Yaml;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.evidence.screen.RecordingLog;
import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.ui.flow.Flow;
import dev.codeloop.shared.ui.session.BrowserRequest;
import dev.codeloop.shared.ui.video.Ffmpeg;
import dev.codeloop.shared.ui.video.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The operations on recordings.
 *
 * @param session identifies the caller's page, as in {@link BrowserOperations}
 */
public record RecordingOperations(String session) {
    public record StartRequest(
            @Doc("A configured desktop or mobile app, or web.") @Flag(name = "--app", label = "NAME") @Nullable
            String appName,

            @Doc("A configured viewport, or a preset device.")
            @Flag(label = "NAME", help = "A configured viewport, or a device of `codeloop presets`.")
            @Nullable
            String viewport) {}

    public record FlowRequest(
            @Doc("The flow's name.") @Positional(label = "NAME")
            String name,

            @Doc("Default: the latest recording.")
            @Positional(label = "RECORDING", help = "A recording's id. Default: the latest recording.")
            @Nullable
            String recordingId) {}

    public record ReplayRequest(
            @Doc("Default: the latest recording.")
            @Positional(label = "RECORDING", help = "A recording's id. Default: the latest recording.")
            @Nullable
            String recordingId,

            @Doc("Any video, in place of a recording.")
            @Flag(name = "--video", label = "FILE", path = PathLookup.WORKING_DIRECTORY)
            @Nullable
            String videoPath,

            @Doc("A saved flow's name, or steps such as 'click Add; type Coupon'.") @Flag(label = "FLOW") @Nullable
            String expectedFlow,

            @Doc("At most this many frames. Default: 6.") @Range(min = 1, max = 30) @Nullable
            Integer limit) {}

    public RecordingResult start(StartRequest request, Invocation call) {
        var folder = requireNonNull(BrowserOperations.send(
                        new BrowserRequest(
                                BrowserRequest.Kind.START_RECORDING,
                                session,
                                request.appName(),
                                request.viewport(),
                                List.of(),
                                false),
                        call)
                .file());
        return new RecordingResult(
                PathNames.fileName(folder), true, null, null, 0, 0, null, "Interact, then stop the recording.");
    }

    public RecordingResult stop(NoArguments request, Invocation call) {
        var stop = new BrowserRequest(BrowserRequest.Kind.STOP_RECORDING, session, null, null, List.of(), false);
        var folder = requireNonNull(BrowserOperations.send(stop, call).file());
        boolean hasVideo = Files.exists(call.project().root().resolve(folder).resolve(RecordingLog.VIDEO));
        return describe(
                call.project().root().resolve(folder),
                null,
                hasVideo
                        ? "Replay it, or save it as a flow."
                        : "There is no video: " + Ffmpeg.FIX + ". It can still be saved as a flow.",
                call);
    }

    /** Never overwrites a flow, because an existing flow is a test. */
    public static RecordingResult saveFlow(FlowRequest request, Invocation call) {
        if (!request.name().matches("[\\p{L}\\w][\\p{L}\\w -]{0,63}"))
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the flow's name is not fit for a file",
                    "use up to 64 letters, digits and dashes");
        var recordings = new Recordings(call.project());
        var folder = recordings.find(request.recordingId());
        var log = recordings.log(folder);
        if (log.steps().isEmpty())
            throw new Problem(
                    Problem.Code.BAD_USAGE, folder.getFileName() + " has no action", "interact while it is recording");
        var path = Flow.FOLDER + "/" + request.name() + ".yaml";
        var file = call.project().root().resolve(path);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS))
            throw new Problem(Problem.Code.BAD_USAGE, path + " exists", "choose another name, or delete that flow");
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(
                    file, Yaml.of(new Flow(log.app(), log.viewport(), log.steps())), StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
        var secrets = log.steps().stream()
                .map(Action::secretEnv)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        var next = (secrets.isEmpty() ? "" : "Set " + String.join(" and ", secrets) + " for it. ")
                + (log.steps().stream().anyMatch(step -> step.action().asserts())
                        ? "Verify replays it."
                        : "It asserts nothing yet; add a step such as assert_text.");
        return describe(folder, path, next, call);
    }

    private static RecordingResult describe(Path folder, @Nullable String flow, String next, Invocation call) {
        var log = new Recordings(call.project()).log(folder);
        var shown = PathNames.relative(call.project().root(), folder) + "/";
        return new RecordingResult(
                folder.getFileName().toString(),
                false,
                Files.exists(folder.resolve(RecordingLog.VIDEO)) ? shown + RecordingLog.VIDEO : null,
                shown + RecordingLog.FILE,
                log.durationMs(),
                log.steps().size(),
                flow,
                next);
    }

    public static ReplayResult replay(ReplayRequest request, Invocation call) {
        return RecordingReview.of(request, call);
    }
}
