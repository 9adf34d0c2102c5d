package dev.codeloop.shared.operations.browser;

import dev.codeloop.shared.evidence.view.Result;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code screens}.
 *
 * @param note why the app was not crawled, if it was not
 */
public record RouteList(
        List<Entry> screens, int screensTotal, @Nullable String note) implements Result {
    /**
     * @param file where the source declares it
     * @param reached whether the crawl loaded it
     * @param captured whether verify captures it
     */
    public record Entry(String name, String url, @Nullable String file, boolean reached, boolean captured) {}

    @Override
    public Optional<Result> smaller() {
        return screens.isEmpty()
                ? Optional.empty()
                : Optional.of(new RouteList(Result.fewer(screens), screensTotal, note));
    }
}
