package dev.codeloop.shared.ui.design;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A reference image.
 *
 * @param name the file name, without its extension or a scale such as {@code @2x}
 */
public record Design(String name, Path file) {
    private static final Pattern IMAGE = Pattern.compile("(?i)([^.].*?)(@[\\d.]+x)?\\.(png|jpe?g|gif|bmp)");

    /** The images directly in a folder of the project; none if there is no such folder. */
    public static List<Design> in(Project project, String folder) {
        if (!project.contains(folder))
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the folder '%s' is not in the project".formatted(Texts.clip(Texts.plain(folder), 200)),
                    "give a path from the project's root");
        return in(project.root().resolve(folder).normalize());
    }

    static List<Design> in(Path folder) {
        return Glob.of("*").filesUnder(folder).stream()
                .flatMap(file -> ofFile(file.getFileName().toString(), file).stream())
                .toList();
    }

    /** Empty unless the file name has an image's extension. */
    public static Optional<Design> ofFile(String fileName, Path file) {
        var parts = IMAGE.matcher(fileName);
        return parts.matches() ? Optional.of(new Design(parts.group(1), file)) : Optional.empty();
    }

    /** Lower-case words joined by hyphens, which is also safe as a file's name. */
    static String slug(String name) {
        return java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
    }
}
