package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.evidence.screen.Screen;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the gate knows of an app's screens.
 *
 * @param configured whether the working tree or a base describes a user interface
 * @param designs absent where there is no reference design
 */
public record ScreenFacts(
        boolean configured,
        List<Screen> screens,
        Baselines baselines,
        @Nullable Designs designs) {
    /**
     * The results of comparing the screens with their reference designs.
     *
     * @param scores worst first
     * @param unmatched the names of the designs that have no screen
     * @param obstacle why nothing could be scored, if so
     */
    public record Designs(
            double threshold,
            List<DesignScore> scores,
            List<String> unmatched,
            @Nullable String obstacle) {}

    /**
     * @param value how similar the screen is to its design, from 0 to 1
     */
    public record DesignScore(String screen, double value) {}
}
