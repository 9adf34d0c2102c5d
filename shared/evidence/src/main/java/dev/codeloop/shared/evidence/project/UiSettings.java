package dev.codeloop.shared.evidence.project;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections of the configuration that describe a user interface. */
public final class UiSettings {
    /** The pattern for the name of a viewport or an app, which is used in file names. */
    public static final String NAME = "[\\p{L}\\w][\\p{L}\\w .-]{0,39}";

    private UiSettings() {}

    /** The {@code app} section. */
    public record App(
            @Doc(
                    "A command line that serves the app; {port} is a free port. Default: the server of the framework, or the static site, that is found.")
            @Nullable
            String start,

            @Doc("Where it answers. Default: http://127.0.0.1:{port}.") @Nullable
            String url,

            @Doc("How long it may take to answer; a minute by default.") @Range(min = 1, max = 3_600_000) @Nullable
            Long timeoutMs,

            @Doc("The path of Chromium, Chrome or Edge. Default: the one that is found.") @Nullable
            String browser) {
        public static final App DEFAULTS = new App(null, null, null, null);
    }

    /** The {@code screenshots} section. */
    public record Screenshots(
            @Doc("Paths in the app, or whole URLs, that verify captures.") @Nullable
            List<String> urls,

            @Doc("The address of an app that is already running.") @Nullable
            String baseUrl,

            @Doc("The whole page (the default), or only the viewport.") @Nullable
            Boolean fullPage,

            @Doc("Default: desktop, 1440 by 900.") @Nullable List<Viewport> viewports) {
        public static final Screenshots DEFAULTS = new Screenshots(null, null, null, null);
    }

    /** A browser window's size and settings. With only a name, it is the preset of that name. */
    public record Viewport(
            String name,
            @Range(min = 100, max = 8000) @Nullable Integer width,
            @Range(min = 100, max = 8000) @Nullable Integer height,
            @Doc("Default: light.") @Nullable ColorScheme colorScheme,

            @Doc("A network preset. Default: unthrottled.") @Nullable
            String network) {}

    /** The value of the page's {@code prefers-color-scheme}. */
    public enum ColorScheme {
        LIGHT,
        DARK
    }

    /** Which flows' videos a run keeps. */
    public enum Video {
        FAILED,
        ALL,
        NONE
    }

    /** The {@code visual_review} section. */
    public record VisualReview(
            @Doc("Default: .codeloop/baselines.") @Nullable String baselineDir,

            @Doc("Parts of screens that are painted over and never compared.") @Nullable
            List<Mask> ignoreRegions,

            @Doc("The share of pixels that may differ. Default: none.") @Range(min = 0, max = 1) @Nullable
            Double threshold) {
        public static final VisualReview DEFAULTS = new VisualReview(null, null, null);
    }

    /** A selector, or a rectangle in pixels from the page's top left. */
    public record Mask(
            @Nullable String selector,
            @Range(min = 0, max = 100_000) @Nullable Integer x,
            @Range(min = 0, max = 100_000) @Nullable Integer y,
            @Range(min = 1, max = 100_000) @Nullable Integer width,
            @Range(min = 1, max = 100_000) @Nullable Integer height,

            @Doc("Only on the screen of this name, or of this id such as cart@phone.") @Nullable
            String screen) {}

    /** The {@code design_compare} section. */
    public record DesignCompare(
            @Doc("The lowest passing likeness; 0.85 by default.") @Range(min = 0, max = 1) @Nullable
            Double threshold,

            @Doc("The reference images. Default: designs.") @Nullable
            String designDir,

            @Doc("A Figma file's key or URL, whose frames are references too. The token comes from FIGMA_TOKEN.")
            @Nullable
            String figmaFile) {
        public static final DesignCompare DEFAULTS = new DesignCompare(null, null, null);
    }
}
