package dev.codeloop.shared.engine.report;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A measured file that lies in one of several folders, written as {@code {src/bank|src/shop}/models.py}. Its lines
 * count for no file until it is known which.
 */
public record CandidatePaths(List<String> folders, String name) {
    private static final Pattern WRITTEN = Pattern.compile("\\{([^}]*)}/(.+)");

    public static Optional<CandidatePaths> parse(String reported) {
        var written = WRITTEN.matcher(reported);
        return written.matches()
                ? Optional.of(new CandidatePaths(List.of(written.group(1).split("\\|", -1)), written.group(2)))
                : Optional.empty();
    }

    /** With forward slashes. */
    public List<String> paths() {
        return folders.stream()
                .map(folder -> folder.isEmpty() ? name : folder + "/" + name)
                .map(path ->
                        path.replace('\\', '/').replaceAll("/(\\./|/)+", "/").replaceFirst("^\\./", ""))
                .distinct()
                .toList();
    }

    /** Whether it could be this file of the project's. */
    public boolean mayBe(String file) {
        return ("/" + file).endsWith("/" + name.replace('\\', '/'));
    }

    @Override
    public String toString() {
        return "{" + String.join("|", folders) + "}/" + name;
    }
}
