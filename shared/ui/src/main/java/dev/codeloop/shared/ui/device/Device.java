package dev.codeloop.shared.ui.device;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.surface.FrameSource;
import java.nio.file.Path;
import java.util.List;

/** Drives one app on one platform. A method throws {@link ActionFailed} if the app does not allow what it asks. */
interface Device extends AutoCloseable {
    /**
     * Starts or restarts the app.
     *
     * @throws Problem if it does not start
     */
    void start();

    void open(String link);

    /** Masks or fixes what the system changes over time, such as the clock in the status bar. */
    Bitmap screenshot();

    /**
     * The visible elements, parents first. Throws if they cannot be read, and never answers that with an empty list.
     */
    List<Element> elements();

    /**
     * Throws for a target that {@link #elements} can never contain, on which {@code assert_hidden} would always pass.
     */
    void requireInspectable(Action action);

    DeviceInput input();

    List<Finding> newFindings();

    /** @param file holds the video once the returned source is closed */
    FrameSource startRecording(Path file);

    @Override
    void close();
}
