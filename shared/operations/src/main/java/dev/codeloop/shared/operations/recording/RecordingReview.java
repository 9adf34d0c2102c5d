package dev.codeloop.shared.operations.recording;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.screen.RecordingLog;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.ui.video.Ffmpeg;
import dev.codeloop.shared.ui.video.KeyFrames;
import dev.codeloop.shared.ui.video.Recordings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The work of {@code replay}: picks a video's key frames, puts the log's events beside them, and lists what went wrong. */
final class RecordingReview {
    private static final int DEFAULT_FRAMES = 6;
    private static final int EVENTS_PER_FRAME = 8;

    private RecordingReview() {}

    static ReplayResult of(RecordingOperations.ReplayRequest request, Invocation call) {
        var root = call.project().root();
        var recordings = new Recordings(call.project());
        var video = request.videoPath() == null
                ? recordings.find(request.recordingId()).resolve(RecordingLog.VIDEO)
                : root.resolve(PathNames.fromTool(root, root, request.videoPath()));
        if (!Files.isRegularFile(video))
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "there is no video at " + PathNames.relative(root, video),
                    "name a video; a recording has one only if ffmpeg was installed");
        var log = Optional.ofNullable(video.getParent())
                .filter(folder -> video.endsWith(RecordingLog.VIDEO) && Files.exists(folder.resolve(RecordingLog.FILE)))
                .map(recordings::log);
        if (log.isEmpty() && request.expectedFlow() != null)
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "this video has no log of actions to hold against a flow",
                    "name a recording, or leave the expected flow out");
        var entries = log.map(RecordingLog::entries).orElse(List.of());
        var folder = log.isPresent()
                ? video.resolveSibling("keys")
                : OwnFolders.state(call.project()).resolve("keys");
        var keys = new KeyFrames(new Ffmpeg(call.environment()))
                .of(video, folder, requireNonNullElse(request.limit(), DEFAULT_FRAMES));
        var frames = frames(keys, entries, root);
        var deviations = new ArrayList<>(entries.stream()
                .filter(entry ->
                        entry.kind() == RecordingLog.Kind.FAILED_ACTION || entry.kind() == RecordingLog.Kind.ERROR)
                .map(RecordingReview::describe)
                .toList());
        if (request.expectedFlow() != null)
            deviations.addAll(FlowComparison.differences(
                    request.expectedFlow(), log.orElseThrow().steps(), call));
        return new ReplayResult(PathNames.relative(root, video), frames, deviations, deviations.size());
    }

    /** Each frame gets the events since the previous one, and the last frame also gets all later events. */
    private static List<ReplayResult.Frame> frames(
            List<KeyFrames.Frame> keys, List<RecordingLog.Entry> entries, Path root) {
        var frames = new ArrayList<ReplayResult.Frame>();
        for (var key : keys) {
            long from = frames.isEmpty() ? -1 : frames.get(frames.size() - 1).atMs();
            long to = frames.size() == keys.size() - 1 ? Long.MAX_VALUE : key.atMs();
            var events = entries.stream()
                    .filter(entry -> entry.atMs() > from && entry.atMs() <= to)
                    .sorted(Comparator.comparing(entry ->
                            entry.kind() == RecordingLog.Kind.CONSOLE || entry.kind() == RecordingLog.Kind.NETWORK))
                    .limit(EVENTS_PER_FRAME)
                    .sorted(Comparator.comparingLong(RecordingLog.Entry::atMs))
                    .map(RecordingReview::describe);
            frames.add(new ReplayResult.Frame(
                    key.atMs(), key.change(), PathNames.relative(root, key.image()), events.toList()));
        }
        return frames;
    }

    private static String describe(RecordingLog.Entry entry) {
        return Durations.describe(entry.atMs()) + " "
                + Texts.label(entry.kind()).replace('_', ' ') + ": " + entry.text();
    }
}
