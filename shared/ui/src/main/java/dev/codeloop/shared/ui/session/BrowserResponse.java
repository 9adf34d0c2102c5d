package dev.codeloop.shared.ui.session;

import dev.codeloop.sdk.Finding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a {@link BrowserRequest}. Paths are relative to the project's root.
 *
 * @param done how many of the actions succeeded
 * @param failure why the next one did not
 * @param file the screenshot, or the recording's folder
 */
public record BrowserResponse(
        int done,
        @Nullable String failure,
        String url,
        String title,
        String snapshot,
        List<Finding> findings,
        @Nullable String file,
        List<String> routes) {
    static BrowserResponse ofFile(@Nullable String file) {
        return new BrowserResponse(0, null, "", "", "", List.of(), file, List.of());
    }
}
