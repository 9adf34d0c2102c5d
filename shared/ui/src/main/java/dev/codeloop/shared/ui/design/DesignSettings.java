package dev.codeloop.shared.ui.design;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.UiSettings;
import org.jspecify.annotations.Nullable;

/** The {@code design_compare} section, with its defaults filled in. */
public record DesignSettings(
        double threshold, String folder, @Nullable String figmaFile) {
    public static DesignSettings of(Config config) {
        var settings = requireNonNullElse(config.designCompare(), UiSettings.DesignCompare.DEFAULTS);
        return new DesignSettings(
                requireNonNullElse(settings.threshold(), 0.85),
                requireNonNullElse(settings.designDir(), "designs"),
                settings.figmaFile());
    }
}
