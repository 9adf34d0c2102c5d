package dev.codeloop.shared.ui.session;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.step.SurfaceRecorder;
import dev.codeloop.shared.ui.step.Target;
import dev.codeloop.shared.ui.surface.Surface;
import dev.codeloop.shared.ui.video.Ffmpeg;
import dev.codeloop.shared.ui.video.Recordings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One session's page or app, and its recording if one is in progress. */
final class BrowserSession {
    private static final int SNAPSHOT_LIMIT = 50_000;

    private final Target target;
    private final Surface surface;
    private final Ffmpeg ffmpeg;
    private @Nullable SurfaceRecorder recorder;

    BrowserSession(Target target, Surface surface, Ffmpeg ffmpeg) {
        this.target = target;
        this.surface = surface;
        this.ffmpeg = ffmpeg;
    }

    Target target() {
        return target;
    }

    Surface surface() {
        return surface;
    }

    /** Stops at the first action that fails. A page that is still blank goes to the app's home page first. */
    BrowserResponse act(List<Action> actions) {
        int done = 0;
        String failure = null;
        try {
            boolean navigates = !actions.isEmpty() && actions.get(0).action() == Action.Kind.NAVIGATE;
            if (surface.isBlank() && !navigates) perform(Action.navigate("/"));
            for (; done < actions.size(); done++) actions.get(done).parts().forEach(this::perform);
        } catch (ActionFailed failed) {
            failure = surface.forDisplay(failed.reason());
        }
        var findings = surface.newFindings();
        if (recorder != null) recorder.noteErrors(findings);
        return new BrowserResponse(
                done,
                failure,
                surface.url(),
                surface.title(),
                Texts.clip(surface.snapshot(), SNAPSHOT_LIMIT),
                findings,
                null,
                List.of());
    }

    private void perform(Action action) {
        if (recorder == null) surface.perform(action);
        else recorder.perform(action);
    }

    Path startRecording(Recordings recordings) {
        if (recorder != null)
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    recorder.folder().getFileName() + " is still being recorded",
                    "stop it first");
        recorder = new SurfaceRecorder(target, surface, recordings.create());
        return recorder.folder();
    }

    Optional<Path> stopRecording() {
        var running = recorder;
        if (running == null) return Optional.empty();
        recorder = null;
        running.finish(ffmpeg);
        return Optional.of(running.folder());
    }

    void receiveFrames() {
        if (recorder != null) recorder.receiveFrames();
    }

    /** Finishes a recording in progress first, so that it is not lost. */
    void close() {
        try (surface) {
            stopRecording();
        } catch (Problem unwritable) {
            // The page must be closed even if the recording cannot be written.
        }
    }
}
