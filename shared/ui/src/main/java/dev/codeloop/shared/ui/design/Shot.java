package dev.codeloop.shared.ui.design;

import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.List;

/**
 * An image of a screen.
 *
 * @param id the name with its viewport, where it has one
 */
public record Shot(String name, String id, Path file) {
    /** The images of a folder, each called {@code name} or {@code name@viewport}. */
    public static List<Shot> in(Project project, String folder) {
        return Design.in(project, folder).stream()
                .map(image -> new Shot(image.name().replaceFirst("@[^@]*$", ""), image.name(), image.file()))
                .toList();
    }

    /** Case and punctuation aside, so that the frame "Cart / Mobile" is for {@code cart@mobile}. */
    public boolean answersTo(String design) {
        var wanted = Design.slug(design);
        return wanted.equals(Design.slug(id)) || wanted.equals(Design.slug(name));
    }
}
