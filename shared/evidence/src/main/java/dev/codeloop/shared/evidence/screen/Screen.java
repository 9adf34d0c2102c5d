package dev.codeloop.shared.evidence.screen;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One capture of a run, compared with its baseline.
 *
 * @param image the file's name in the run's {@link Screens#FOLDER}, as are {@code diff} and {@code closeUp}
 * @param closeUp the changed part before and after, side by side
 * @param note more detail on a change, such as both sizes if they differ
 */
public record Screen(
        String name,
        String viewport,
        String url,
        Status status,
        String image,
        @Nullable String diff,
        @Nullable String closeUp,
        long changedPixels,
        double ratio,
        List<Area> regions,
        @Nullable String note) {
    /** Appended to a changed screen's id to name the run's copy of its baseline. */
    public static final String BASELINE_SUFFIX = ".before.png";

    /** A screen with no baseline is new. */
    public enum Status {
        SAME,
        CHANGED,
        NEW
    }

    /** @param elements the page's elements in the area, each as a selector and its text */
    public record Area(int x, int y, int width, int height, List<String> elements) {}

    /** {@code name@viewport}, which names the screen's test, image and baseline. */
    public String id() {
        return id(name, viewport);
    }

    public static String id(String name, String viewport) {
        return name + "@" + viewport;
    }
}
