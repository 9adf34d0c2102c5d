package dev.codeloop.shared.operations.browser;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.ui.app.Routes;
import dev.codeloop.shared.ui.step.PlannedScreens;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lists an app's screens from three sources: the configuration, a crawl, and the routes in its source code. */
final class ScreenDiscovery {
    private ScreenDiscovery() {}

    /** @param crawl gives the URLs that following the app's links reaches; if it fails, the result only has a note */
    static RouteList find(Invocation call, Supplier<List<String>> crawl) {
        var captured = PlannedScreens.of(call.project()).urls();
        var declared =
                Routes.in(call.project().root(), call.workspace().tree().files().keySet());
        List<String> reached = List.of();
        String note = null;
        try {
            reached = crawl.get();
        } catch (Problem problem) {
            if (problem.code() == Problem.Code.CANCELLED) throw problem;
            note = "not crawled: " + Texts.clip(problem.message(), 500) + "; " + problem.hint();
        }
        var reachedNames = reached.stream().map(PlannedScreens::nameOf).collect(toSet());
        var entries = new TreeMap<String, RouteList.Entry>();
        Stream.of(
                        captured.values().stream(),
                        reached.stream(),
                        declared.stream().map(Routes.Route::url))
                .flatMap(urls -> urls)
                .forEach(url -> entries.computeIfAbsent(
                        PlannedScreens.nameOf(url),
                        name -> new RouteList.Entry(
                                name,
                                url,
                                declared.stream()
                                        .filter(route -> PlannedScreens.nameOf(route.url())
                                                .equals(name))
                                        .map(Routes.Route::file)
                                        .findFirst()
                                        .orElse(null),
                                reachedNames.contains(name),
                                captured.containsKey(name))));
        return new RouteList(List.copyOf(entries.values()), entries.size(), note);
    }
}
