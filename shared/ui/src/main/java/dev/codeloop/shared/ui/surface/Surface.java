package dev.codeloop.shared.ui.surface;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.video.Recording;
import java.util.List;

/**
 * A running app that actions can be performed on: a web page, or an app on a device. A method throws
 * {@link ActionFailed} if the app does not allow what it asks.
 */
public interface Surface extends AutoCloseable {
    /** @return the action without any password, safe to store */
    Action perform(Action action);

    /** The accessibility tree, one element per line. */
    String snapshot();

    Bitmap screenshot(boolean fullPage);

    /** The errors and warnings since the last call. */
    List<Finding> newFindings();

    /** The current path or URL; empty for an app that has none. */
    String url();

    String title();

    /** True until the first navigation, even one that fails. */
    boolean isBlank();

    boolean isAlive();

    /** Removes typed secrets from the text, and what differs from run to run, such as the app's port. */
    String forDisplay(String text);

    /** Feeds the recording until the returned source is closed. */
    FrameSource startRecording(Recording recording);

    @Override
    void close();
}
