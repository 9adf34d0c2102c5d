package dev.codeloop.shared.ui.session;

import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.browser.WebPage;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.step.PlannedScreens;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Follows an app's own links from its home page, up to a limit. */
final class Crawler {
    private static final int MAX_PAGES = 40;
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

    /** Links with side effects, such as logout, and files that are not pages. */
    private static final Pattern SKIPPED_LINK =
            Pattern.compile("(?i)log-?out|sign-?out|delete|remove|unsubscribe|\\.(?!html?$|php$|aspx?$)\\w{2,4}$");

    private Crawler() {}

    static List<String> routes(WebPage page) {
        var routes = new ArrayList<String>();
        var seen = new HashSet<>(Set.of(PlannedScreens.nameOf("/")));
        var pending = new ArrayDeque<>(List.of("/"));
        long started = System.nanoTime();
        for (int visits = 0;
                !pending.isEmpty()
                        && visits < MAX_PAGES
                        && (visits == 0 || System.nanoTime() - started < TIME_LIMIT.toNanos());
                visits++) {
            var path = pending.remove();
            try {
                page.perform(Action.navigate(path));
            } catch (ActionFailed broken) {
                if (visits == 0) throw broken;
                continue;
            }
            if (!page.url().startsWith("/")) continue;
            routes.add(path);
            page.links().stream()
                    .map(link -> page.forDisplay(link).replaceFirst("(\\?|#(?!/)).*", ""))
                    .filter(link -> link.startsWith("/")
                            && !SKIPPED_LINK.matcher(link).find()
                            && seen.add(PlannedScreens.nameOf(link)))
                    .forEach(pending::add);
        }
        return routes;
    }
}
