package dev.codeloop.shared.ui.browser;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.project.UiSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A viewport: the size, input, colour scheme and network with which a page is shown. */
public record Viewport(
        String name,
        int width,
        int height,
        boolean touch,
        UiSettings.ColorScheme colorScheme,
        @Nullable Network network) {
    /** @param downKbps 0 to go offline once the page has loaded */
    public record Network(String name, int latencyMs, int downKbps, int upKbps) {}

    public static final List<Viewport> PRESETS = List.of(
            preset("desktop", 1440, 900),
            preset("wide", 1920, 1080),
            preset("laptop", 1280, 800),
            preset("tablet", 820, 1180),
            preset("phone", 390, 844),
            preset("small-phone", 320, 568));
    public static final List<Network> NETWORKS = List.of(
            new Network("4g", 60, 9000, 1500),
            new Network("3g", 150, 1600, 750),
            new Network("slow-3g", 400, 400, 400),
            new Network("offline", 0, 0, 0));

    private static Viewport preset(String name, int width, int height) {
        return new Viewport(name, width, height, width < 1000, UiSettings.ColorScheme.LIGHT, null);
    }

    /** @throws Problem if a viewport is wrong */
    public static List<Viewport> configured(Project project) {
        var settings = project.config().screenshots();
        var viewports = settings == null ? null : settings.viewports();
        if (viewports == null || viewports.isEmpty()) return List.of(PRESETS.get(0));
        var windows = new ArrayList<Viewport>();
        for (var viewport : viewports) {
            var pointer = "/screenshots/viewports/" + windows.size();
            if (!viewport.name().matches(UiSettings.NAME)
                    || windows.stream().anyMatch(other -> other.name.equalsIgnoreCase(viewport.name()))) {
                throw project.configMistake(
                        pointer + "/name",
                        "the name is taken, or not fit for a file",
                        "use up to 40 letters, digits and dashes");
            }
            windows.add(of(viewport, pointer, project));
        }
        return windows;
    }

    private static Viewport of(UiSettings.Viewport viewport, String pointer, Project project) {
        var preset = PRESETS.stream()
                .filter(known -> known.name.equals(viewport.name()))
                .findFirst();
        if (preset.isEmpty() && (viewport.width() == null || viewport.height() == null)) {
            throw project.configMistake(
                    pointer + "/name",
                    "'" + viewport.name() + "' is no preset, so it needs a width and a height",
                    Spelling.hint(viewport.name(), names(PRESETS)));
        }
        var network = Optional.ofNullable(viewport.network())
                .map(name -> NETWORKS.stream()
                        .filter(known -> known.name.equals(name))
                        .findFirst()
                        .orElseThrow(() -> project.configMistake(
                                pointer + "/network",
                                "unknown network '" + Texts.clip(name, 40) + "'",
                                Spelling.hint(
                                        name,
                                        NETWORKS.stream().map(Network::name).toList()))));
        var usual = preset.orElse(PRESETS.get(0));
        return new Viewport(
                viewport.name(),
                requireNonNullElse(viewport.width(), usual.width),
                requireNonNullElse(viewport.height(), usual.height),
                usual.touch,
                requireNonNullElse(viewport.colorScheme(), UiSettings.ColorScheme.LIGHT),
                network.orElse(null));
    }

    /** The configured viewport of that name, or else the preset. With no name, the first configured one. */
    public static Viewport named(@Nullable String name, Project project) {
        var known =
                Stream.concat(configured(project).stream(), PRESETS.stream()).toList();
        return known.stream()
                .filter(window -> name == null || window.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "unknown viewport '" + Texts.clip(String.valueOf(name), 40) + "'",
                        Spelling.hint(String.valueOf(name), names(known))));
    }

    private static List<String> names(List<Viewport> windows) {
        return windows.stream().map(Viewport::name).distinct().toList();
    }
}
