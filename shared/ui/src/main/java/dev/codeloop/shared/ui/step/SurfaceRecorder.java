package dev.codeloop.shared.ui.step;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.evidence.screen.RecordingLog;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.surface.FrameSource;
import dev.codeloop.shared.ui.surface.Surface;
import dev.codeloop.shared.ui.video.Ffmpeg;
import dev.codeloop.shared.ui.video.Recording;
import java.nio.file.Path;
import java.util.List;

/** Records a surface: its video, and a log of the actions performed on it. */
public final class SurfaceRecorder {
    private final Surface surface;
    private final Recording recording;
    private final FrameSource frames;

    public SurfaceRecorder(Target target, Surface surface, Path folder) {
        this.surface = surface;
        this.recording = target instanceof Target.Web
                ? new Recording(folder, null, target.name())
                : new Recording(folder, target.name(), null);
        this.frames = surface.startRecording(recording);
    }

    public Path folder() {
        return recording.folder();
    }

    /** Performs the action, and logs it or its failure. */
    public void perform(Action action) {
        long at = recording.elapsedMs();
        try {
            var stored = surface.perform(action);
            recording.note(at, RecordingLog.Kind.ACTION, stored.describe());
            recording.addStep(stored);
        } catch (ActionFailed failed) {
            recording.note(
                    at,
                    RecordingLog.Kind.FAILED_ACTION,
                    surface.forDisplay(action.describe() + ": " + failed.reason()));
            throw failed;
        }
    }

    public void noteErrors(List<Finding> findings) {
        findings.stream()
                .filter(finding -> finding.severity() == Severity.ERROR)
                .forEach(finding -> recording.note(
                        recording.elapsedMs(), RecordingLog.Kind.ERROR, Texts.firstLine(finding.message())));
    }

    public void receiveFrames() {
        frames.receiveFrames();
    }

    /** Writes the video and its log. */
    public void finish(Ffmpeg ffmpeg) {
        frames.close();
        recording.finish(ffmpeg);
    }

    void discard() {
        frames.close();
        Scratch.delete(folder());
    }
}
