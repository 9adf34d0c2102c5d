package dev.codeloop.shared.evidence.screen;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code log.json}: what happened during a recording.
 *
 * @param steps the actions that succeeded, without passwords, from which a flow can be saved
 */
public record RecordingLog(
        @Nullable String app, @Nullable String viewport, long durationMs, List<Entry> entries, List<Action> steps) {
    public static final String FILE = "log.json";
    public static final String VIDEO = "video.mp4";

    public enum Kind {
        ACTION,
        FAILED_ACTION,
        CONSOLE,
        NETWORK,
        ERROR
    }

    /** @param atMs from the start of the video */
    public record Entry(long atMs, Kind kind, String text) {}
}
