package dev.codeloop.shared.operations.recording;

import dev.codeloop.shared.evidence.view.Result;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code record}.
 *
 * @param video absent while it is being recorded, and without ffmpeg
 * @param flow the flow that was saved from it
 */
public record RecordingResult(
        String recordingId,
        boolean recording,
        @Nullable String video,
        @Nullable String log,
        long durationMs,
        int actionsDone,
        @Nullable String flow,
        String next)
        implements Result {}
