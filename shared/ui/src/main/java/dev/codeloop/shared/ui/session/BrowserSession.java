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

/** One session's page or app, and the recording of it if there is one. */
final class BrowserSession {
    private static final int SNAPSHOT_LIMIT = 50_000;

    private final Target target;
    private final Surface surface;
    private final Ffmpeg ffmpeg;
    private @Nullable SurfaceRecorder take;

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

    /** Stops at the first action that fails. A page that is still blank goes to the app's front page first. */
    BrowserResponse act(List<Action> actions) {
        int done = 0;
        String failure = null;
        try {
            boolean navigates = !actions.isEmpty() && actions.get(0).action() == Action.Kind.NAVIGATE;
            if (surface.isUnused() && !navigates) perform(Action.navigate("/"));
            for (; done < actions.size(); done++) actions.get(done).parts().forEach(this::perform);
        } catch (ActionFailed failed) {
            failure = surface.shown(failed.reason());
        }
        var findings = surface.newFindings();
        if (take != null) take.noteErrors(findings);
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
        if (take == null) surface.perform(action);
        else take.perform(action);
    }

    Path startRecording(Recordings recordings) {
        if (take != null)
            throw new Problem(
                    Problem.Code.BAD_USAGE, take.folder().getFileName() + " is still being recorded", "stop it first");
        take = new SurfaceRecorder(target, surface, recordings.create());
        return take.folder();
    }

    Optional<Path> stopRecording() {
        var running = take;
        if (running == null) return Optional.empty();
        take = null;
        running.finish(ffmpeg);
        return Optional.of(running.folder());
    }

    void listen() {
        if (take != null) take.listen();
    }

    /** A recording that is under way is finished, so that nothing is lost. */
    void close() {
        try (surface) {
            stopRecording();
        } catch (Problem unwritable) {
            // The page must end all the same.
        }
    }
}
