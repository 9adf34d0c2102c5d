package dev.codeloop.shared.ui.surface;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.shared.ui.video.Recording;
import java.util.List;

/** A running app that can be used. Every method throws {@link ActionFailed} for what the app does not allow. */
public interface Surface extends AutoCloseable {
    /** @return the action as it may be stored, which is without a password */
    Action perform(Action action);

    /** The app as assistive technology sees it, an element a line. */
    String snapshot();

    Bitmap screenshot(boolean fullPage);

    /** What has gone wrong since this was last asked. */
    List<Finding> newFindings();

    /** The path or address that it shows; empty where there is none. */
    String url();

    String title();

    /** Whether nothing has tried to load the app into it. */
    boolean isUnused();

    boolean isAlive();

    /** The text without any secret that was typed, and without what differs from run to run. */
    String shown(String text);

    /** Feeds the recording until the film is closed. */
    FrameSource film(Recording recording);

    @Override
    void close();
}
