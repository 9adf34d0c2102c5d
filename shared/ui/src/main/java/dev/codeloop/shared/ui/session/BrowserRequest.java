package dev.codeloop.shared.ui.session;

import dev.codeloop.shared.evidence.screen.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call to the background browser.
 *
 * @param session whose page it is about
 * @param actions with their secrets filled in
 */
public record BrowserRequest(
        Kind kind,
        String session,
        @Nullable String app,
        @Nullable String viewport,
        List<Action> actions,
        boolean fullPage) {
    public enum Kind {
        /** Carries out the actions on the session's page. */
        ACT,
        /** The same, and takes a picture. */
        LOOK,
        /** Loads the one action's address in a still page of its own, as verify does, and takes a picture. */
        CAPTURE,
        CRAWL,
        START_RECORDING,
        STOP_RECORDING,
        QUIT
    }
}
