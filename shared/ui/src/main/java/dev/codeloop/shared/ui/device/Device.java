package dev.codeloop.shared.ui.device;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.surface.FrameSource;
import java.nio.file.Path;
import java.util.List;

/** One platform's tools, aimed at one app. What the app does not allow is an {@link ActionFailed}. */
interface Device extends AutoCloseable {
    /**
     * Starts the app anew.
     *
     * @throws Problem if it does not start
     */
    void start();

    void open(String link);

    /** Without what the system draws differently from minute to minute. */
    Bitmap screenshot();

    /** What shows, parents first. A failure to read them is never an empty list. */
    List<Element> elements();

    /** Refuses a target that {@link #elements} could never hold, since its absence there would prove nothing. */
    void checkSeeable(Action action);

    DeviceInput hands();

    List<Finding> newFindings();

    /** @param file the clip is there once the film is closed */
    FrameSource film(Path file);

    @Override
    void close();
}
