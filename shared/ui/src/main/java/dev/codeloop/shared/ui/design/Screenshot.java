package dev.codeloop.shared.ui.design;

import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.List;

/**
 * A screenshot to compare with a design.
 *
 * @param id the name with its viewport if it has one, such as {@code cart@phone}
 */
public record Screenshot(String name, String id, Path file) {
    /** The images of a folder, each called {@code name} or {@code name@viewport}. */
    public static List<Screenshot> in(Project project, String folder) {
        return Design.in(project, folder).stream()
                .map(image -> new Screenshot(image.name().replaceFirst("@[^@]*$", ""), image.name(), image.file()))
                .toList();
    }

    /**
     * Whether the design is for this screen. Ignores case and punctuation, so the frame "Cart / Mobile" matches
     * {@code cart@mobile}.
     */
    public boolean matches(String design) {
        var wanted = Design.slug(design);
        return wanted.equals(Design.slug(id)) || wanted.equals(Design.slug(name));
    }
}
