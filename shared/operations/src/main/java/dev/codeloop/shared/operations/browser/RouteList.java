package dev.codeloop.shared.operations.browser;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code screens}.
 *
 * @param note why the app was not crawled, if it was not
 */
public record RouteList(
        List<Entry> screens, int screensTotal, @Nullable String note) implements Result {
    /**
     * @param file the source file that declares the route
     * @param reached whether the crawl loaded it
     * @param captured whether verify takes its screenshot
     */
    public record Entry(String name, String url, @Nullable String file, boolean reached, boolean captured) {}

    @Override
    public Optional<Result> smaller() {
        return screens.isEmpty()
                ? Optional.empty()
                : Optional.of(new RouteList(Result.fewer(screens), screensTotal, note));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        page.table(
                "",
                screens.stream()
                        .map(entry -> List.of(
                                entry.name(),
                                Texts.plain(entry.url()),
                                entry.captured() ? "captured" : entry.reached() ? "reached" : "declared",
                                entry.file() == null ? "" : style.path(entry.file(), null)))
                        .toList());
        page.omitted(screensTotal - screens.size(), "screen");
        if (note != null) page.gap().line(Texts.plain(note));
        page.gap()
                .line(
                        screensTotal == 0
                                ? "No screen was found."
                                : "Verify captures those listed under screenshots.urls in " + Config.PATH + ".");
    }
}
