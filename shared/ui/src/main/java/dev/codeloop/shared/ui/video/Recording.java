package dev.codeloop.shared.ui.video;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.evidence.screen.RecordingLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recording in progress. Its frames, or a device's own clip, are kept on disk and encoded at the end. */
public final class Recording {
    private static final Duration MAX_LENGTH = Duration.ofMinutes(30);
    private static final int MAX_ENTRIES = 10_000;

    /** The last frame is held this long, so that a player shows it. */
    private static final int LAST_FRAME_MS = 400;

    private static final String CLIP = "frames.mov";

    private final Path folder;
    private final @Nullable String app;
    private final @Nullable String viewport;
    private long started = System.nanoTime();
    private final List<Long> frameTimes = new ArrayList<>();
    private final List<RecordingLog.Entry> entries = new ArrayList<>();
    private final List<Action> steps = new ArrayList<>();

    public Recording(Path folder, @Nullable String app, @Nullable String viewport) {
        this.app = app;
        this.folder = folder;
        this.viewport = viewport;
    }

    public Path folder() {
        return folder;
    }

    public long elapsedMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
    }

    /** Call it once a slow recorder has started, so that the log's times match the video's. */
    public void restartClock() {
        started = System.nanoTime();
    }

    /** Where a device's recorder must write its video. */
    public Path clip() {
        return folder.resolve(CLIP);
    }

    /**
     * A frame that cannot be written, or comes after the limit, is dropped, and the previous frame is shown for longer.
     */
    public void addFrame(byte[] jpeg) {
        if (elapsedMs() > MAX_LENGTH.toMillis()) return;
        try {
            Files.write(folder.resolve(frameName(frameTimes.size())), jpeg);
            frameTimes.add(frameTimes.isEmpty() ? 0 : elapsedMs());
        } catch (IOException full) {
            folder.resolve(frameName(frameTimes.size())).toFile().delete();
        }
    }

    public void note(long atMs, RecordingLog.Kind kind, String text) {
        if (entries.size() < MAX_ENTRIES)
            entries.add(new RecordingLog.Entry(atMs, kind, Texts.clip(Texts.plain(text), 300)));
    }

    public void addStep(Action step) {
        steps.add(step);
    }

    /** The log is written first, so that a flow can be saved even where the video cannot be made. */
    public void finish(Ffmpeg ffmpeg) {
        long end = Math.min(elapsedMs(), MAX_LENGTH.toMillis()) + LAST_FRAME_MS;
        var list = new StringBuilder();
        for (int frame = 0; frame < frameTimes.size(); frame++) {
            long until = frame + 1 < frameTimes.size() ? frameTimes.get(frame + 1) : end;
            list.append("file ")
                    .append(frameName(frame))
                    .append("\nduration ")
                    .append(Math.max(1, until - frameTimes.get(frame)))
                    .append("ms\n");
        }
        try {
            var ordered = entries.stream()
                    .sorted(Comparator.comparingLong(RecordingLog.Entry::atMs))
                    .toList();
            Files.writeString(
                    folder.resolve(RecordingLog.FILE),
                    Json.pretty(new RecordingLog(app, viewport, end, ordered, steps)) + "\n");
            if (!ffmpeg.isInstalled()) return;
            if (!frameTimes.isEmpty()) {
                Files.writeString(
                        folder.resolve("frames.txt"), list + "file " + frameName(frameTimes.size() - 1) + "\n");
                encode(ffmpeg, end, "-f", "concat", "-i", "frames.txt");
            } else if (Files.exists(clip())) {
                encode(ffmpeg, end, "-i", CLIP);
            }
        } catch (IOException e) {
            throw Problem.io("write to", folder, e);
        } finally {
            Glob.of("frame*").filesUnder(folder).forEach(file -> file.toFile().delete());
        }
    }

    /** A device's clip ends at the last change on its screen, so that frame is held to the end. */
    private void encode(Ffmpeg ffmpeg, long endMs, String... input) {
        var output = Stream.of(
                "-t",
                endMs + "ms",
                "-vf",
                "fps=15,tpad=stop=-1:stop_mode=clone,pad=ceil(iw/2)*2:ceil(ih/2)*2,format=yuv420p",
                "-preset",
                "veryfast",
                "-movflags",
                "+faststart",
                RecordingLog.VIDEO);
        ffmpeg.run(folder, Stream.concat(Stream.of(input), output).toArray(String[]::new));
    }

    private static String frameName(int index) {
        return "frame" + index + ".jpg";
    }
}
