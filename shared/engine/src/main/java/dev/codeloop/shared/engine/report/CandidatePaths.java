package dev.codeloop.shared.engine.report;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A file in a coverage report that may be in any of several folders, written as {@code {src/bank|src/shop}/model.c}.
 * Its lines count for no file until the folder is known.
 */
public record CandidatePaths(List<String> folders, String name) {
    private static final Pattern WRITTEN = Pattern.compile("\\{([^}]*)}/(.+)");

    public static Optional<CandidatePaths> parse(String reported) {
        var written = WRITTEN.matcher(reported);
        return written.matches()
                ? Optional.of(new CandidatePaths(List.of(written.group(1).split("\\|", -1)), written.group(2)))
                : Optional.empty();
    }

    /** The possible paths, with forward slashes. */
    public List<String> paths() {
        return folders.stream()
                .map(folder -> folder.isEmpty() ? name : folder + "/" + name)
                .map(path ->
                        path.replace('\\', '/').replaceAll("/(\\./|/)+", "/").replaceFirst("^\\./", ""))
                .distinct()
                .toList();
    }

    /** Whether the given project file could be this one. */
    public boolean mayBe(String file) {
        return ("/" + file).endsWith("/" + name.replace('\\', '/'));
    }

    @Override
    public String toString() {
        return "{" + String.join("|", folders) + "}/" + name;
    }
}
