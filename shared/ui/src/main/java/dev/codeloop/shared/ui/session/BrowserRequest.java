package dev.codeloop.shared.ui.session;

import dev.codeloop.shared.evidence.screen.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call to the background browser.
 *
 * @param session names the caller, each of which has its own page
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
        /** Performs the actions on the session's page. */
        ACT,
        /** Like {@link #ACT}, then takes a screenshot. */
        LOOK,
        /** Loads the single action's URL in a new page with a frozen clock, as verify does, and takes a screenshot. */
        CAPTURE,
        CRAWL,
        START_RECORDING,
        STOP_RECORDING,
        QUIT
    }
}
