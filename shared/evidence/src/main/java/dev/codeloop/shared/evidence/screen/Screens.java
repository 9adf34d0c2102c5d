package dev.codeloop.shared.evidence.screen;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.UiSettings;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.List;
import java.util.Optional;

/** {@code screens.json}: the captures of a run. A page that did not load has none. */
public record Screens(List<Screen> screens) {
    public static final String FOLDER = "files/ui-screens";
    public static final String FILE = "screens.json";

    /** The {@code screens} of a result. */
    public record Counts(
            int same,
            int changed,

            @com.fasterxml.jackson.annotation.JsonProperty("new")
            int fresh) {}

    public static Optional<Screens> of(StoredRun run) {
        return run.readIfPresent(FOLDER + "/" + FILE, Screens.class);
    }

    /** Where this platform's baselines are, from the project's root. Fonts and their smoothing differ between platforms. */
    public static String baselineFolder(Config config) {
        var settings = requireNonNullElse(config.visualReview(), UiSettings.VisualReview.DEFAULTS);
        var platform = Environment.WINDOWS ? "windows" : Environment.MAC ? "macos" : "linux";
        return requireNonNullElse(settings.baselineDir(), ".codeloop/baselines").replaceAll("^\\./|/+$", "") + "/"
                + platform;
    }

    public Counts counts() {
        return new Counts(count(Screen.Status.SAME), count(Screen.Status.CHANGED), count(Screen.Status.NEW));
    }

    private int count(Screen.Status status) {
        return (int)
                screens.stream().filter(screen -> screen.status() == status).count();
    }
}
