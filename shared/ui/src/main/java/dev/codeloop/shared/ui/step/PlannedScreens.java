package dev.codeloop.shared.ui.step;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.evidence.screen.Screen;
import dev.codeloop.shared.ui.browser.Viewport;
import dev.codeloop.shared.ui.flow.Flow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The screens that verify captures, as the configuration lists them.
 *
 * @param urls the web app's URLs, by screen name
 */
public record PlannedScreens(
        Map<String, String> urls, List<Capture> all, boolean fullPage, List<UiSettings.Mask> masks, double threshold) {
    /** @param route how to reach the screen: a path, a link or a flow's name */
    record Capture(String name, String route, Target target) {
        String id() {
            return Screen.id(name, target.name());
        }
    }
    /**
     * With an {@code app} or a {@code screenshots} section but no list, the one screen is the app's home page.
     *
     * @throws Problem if the configuration is wrong
     */
    public static PlannedScreens of(Project project) {
        var config = project.config();
        var settings = requireNonNullElse(config.screenshots(), UiSettings.Screenshots.DEFAULTS);
        var review = requireNonNullElse(config.visualReview(), UiSettings.VisualReview.DEFAULTS);
        var listed = requireNonNullElse(settings.urls(), config.hasWebApp() ? List.of("/") : List.<String>of());
        var urls = new LinkedHashMap<String, String>();
        for (var url : listed) {
            var pointer = "/screenshots/urls/" + urls.size();
            Action.navigate(url).mistake(false).ifPresent(mistake -> {
                throw project.configMistake(
                        pointer,
                        "'" + Texts.clip(url, 100) + "' is no page of an app",
                        "give a path such as /cart, or an http or https address");
            });
            var other = urls.putIfAbsent(nameOf(url), url);
            if (other != null)
                throw project.configMistake(
                        pointer,
                        "'%s' and '%s' would both be the screen '%s'".formatted(other, url, nameOf(url)),
                        "keep one, or tell them apart with a query such as ?a");
        }
        var masks = requireNonNullElse(review.ignoreRegions(), List.<UiSettings.Mask>of());
        for (int index = 0; index < masks.size(); index++) {
            var mask = masks.get(index);
            if ((mask.selector() == null) == (mask.width() == null || mask.height() == null)) {
                throw project.configMistake(
                        "/visual_review/ignore_regions/" + index,
                        "a region is a selector or a rectangle",
                        "give either selector, or x, y, width and height");
            }
        }
        var windows = Viewport.configured(project);
        var all = new ArrayList<Capture>();
        urls.forEach((name, url) -> windows.forEach(window -> all.add(new Capture(name, url, new Target.Web(window)))));
        var apps = NativeApp.in(project);
        for (int index = 0; index < apps.size(); index++) {
            var app = apps.get(index);
            if (config.hasWebApp()
                    && windows.stream().anyMatch(window -> window.name().equalsIgnoreCase(app.called())))
                throw project.configMistake(
                        "/apps/" + index + "/platform",
                        "a viewport is called '" + app.called() + "' too",
                        "give the app another name");
            all.addAll(ofApp(app, "/apps/" + index, project));
        }
        return new PlannedScreens(
                urls,
                all,
                requireNonNullElse(settings.fullPage(), true),
                masks,
                requireNonNullElse(review.threshold(), 0.0));
    }

    private static List<Capture> ofApp(NativeApp app, String pointer, Project project) {
        var target = new Target.Native(app);
        var flows = Flow.in(project).stream()
                .filter(saved -> Target.of(saved, project).equals(target))
                .map(Flow.Saved::name)
                .toList();
        var shots = new ArrayList<Capture>();
        for (var route : requireNonNullElse(app.screens(), List.of("/"))) {
            var place = pointer + "/screens/" + shots.size();
            if (!route.equals("/")
                    && !flows.contains(route)
                    && (!Action.isLink(route) || app.platform() == NativeApp.Platform.DESKTOP))
                throw project.configMistake(
                        place,
                        "'" + Texts.clip(route, 100) + "' leads to no screen of " + app.called(),
                        "give /, the name of one of its flows, or on a phone a deep link");
            var shot = new Capture(nameOf(route), route, target);
            if (shots.stream().anyMatch(other -> other.name.equals(shot.name)))
                throw project.configMistake(
                        place, "two screens would be called '" + shot.name + "'", "keep one of them");
            shots.add(shot);
        }
        return shots;
    }

    /** @throws Problem if the app has no screen of that name */
    public String routeTo(String screen, Target target) {
        var own = all.stream()
                .filter(shot -> shot.target.appName().equals(target.appName()))
                .toList();
        return own.stream()
                .filter(shot -> shot.name.equals(screen))
                .map(Capture::route)
                .findFirst()
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "there is no screen '" + Texts.clip(screen, 60) + "'",
                        "give a url, or one of: "
                                + Texts.some(
                                        own.stream()
                                                .map(Capture::name)
                                                .distinct()
                                                .toList(),
                                        20)));
    }

    /** {@code /shop/cart.html} is {@code shop-cart}, and {@code /} is {@code home}. */
    public static String nameOf(String url) {
        var name = url.replaceFirst("(?i)^(https?://[^/]*|[a-z][a-z\\d+.-]*://)", "")
                .replaceFirst("(/index)?\\.html?(?=$|[?#])", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
        return name.isEmpty()
                ? "home"
                : name.length() <= 60
                        ? name
                        : name.substring(0, 50) + "-" + Digests.sha256(name).substring(0, 8);
    }

    public List<UiSettings.Mask> masksOf(String screen, Target target) {
        return masks.stream()
                .filter(mask -> mask.screen() == null
                        || mask.screen().equals(screen)
                        || mask.screen().equals(Screen.id(screen, target.name())))
                .toList();
    }
}
