package dev.codeloop.shared.operations.recording;

import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code record}.
 *
 * @param video absent while recording, and if ffmpeg is missing
 * @param flow the path of the flow that was saved from it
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
        implements Result {

    @Override
    public void writeText(TextPage page, Style style) {
        page.line(recordingId + "  "
                + (recording
                        ? "recording"
                        : Texts.count(actionsDone, "action") + " in " + Durations.describe(durationMs)));
        Stream.of(video, log, flow).filter(Objects::nonNull).forEach(file -> page.line("  " + style.path(file, null)));
        page.line(next);
    }
}
