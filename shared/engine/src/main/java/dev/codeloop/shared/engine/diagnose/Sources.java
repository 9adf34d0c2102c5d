package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.files.FileRoles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The project's own files in the run's tree, read on demand. */
final class Sources {
    private static final Pattern PACKAGE = Pattern.compile("^\\s*package\\s+([\\p{L}\\w.`]+)");
    private static final int CACHED_FILES = 64;
    private static final int CONTEXT_LINES = 2;
    private static final int LONGEST_LINE = 120;

    private final Path root;
    private final Set<String> paths;
    private final Map<String, List<String>> byName;
    private final Map<String, List<String>> cache = new HashMap<>();
    private final UnaryOperator<String> redact;

    Sources(Path root, Set<String> paths, UnaryOperator<String> redact) {
        this.root = root;
        this.paths = paths;
        this.redact = redact;
        this.byName = paths.stream().filter(this::isOwn).collect(Collectors.groupingBy(PathNames::fileName));
    }

    Path root() {
        return root;
    }

    boolean isOwn(String path) {
        return paths.contains(path) && !FileRoles.isVendored(path);
    }

    List<String> named(String fileName) {
        return byName.getOrDefault(fileName, List.of());
    }

    /**
     * Empty for a file outside the project. A report can name any path, and must not be able to get its content quoted.
     */
    List<String> lines(String path) {
        if (!paths.contains(path) || Files.isSymbolicLink(root.resolve(path))) return List.of();
        if (cache.size() >= CACHED_FILES && !cache.containsKey(path)) cache.clear();
        return cache.computeIfAbsent(
                path,
                key -> TextFiles.peek(root.resolve(key))
                        .map(redact)
                        .orElse("")
                        .lines()
                        .toList());
    }

    String declaredPackage(String path) {
        return lines(path).stream()
                .map(PACKAGE::matcher)
                .filter(Matcher::find)
                .findFirst()
                .map(match -> match.group(1).replace("`", ""))
                .orElse("");
    }

    /**
     * Identifies a line by its text and the number of identical lines before it, so that edits elsewhere do not change
     * the result.
     */
    String anchor(Location place) {
        var lines = lines(place.file());
        var line = place.line();
        if (line == null || line > lines.size()) return place.toString();
        var text = lines.get(line - 1).strip();
        return place.file() + "\n" + text + "\n"
                + lines.subList(0, line).stream()
                        .map(String::strip)
                        .filter(text::equals)
                        .count();
    }

    Optional<String> excerpt(Location place) {
        var lines = lines(place.file());
        var line = place.line();
        if (line == null || line > lines.size()) return Optional.empty();
        int first = Math.max(1, line - CONTEXT_LINES);
        int last = Math.min(lines.size(), line + CONTEXT_LINES);
        while (first < line && lines.get(first - 1).isBlank()) first++;
        while (last > line && lines.get(last - 1).isBlank()) last--;
        var format = "%s %" + Integer.toString(last).length() + "s | %s";
        return Optional.of(IntStream.rangeClosed(first, last)
                .mapToObj(number -> format.formatted(
                                number == line ? ">" : " ",
                                number,
                                Texts.clip(Texts.plain(lines.get(number - 1)).replace("\t", "    "), LONGEST_LINE))
                        .stripTrailing())
                .collect(Collectors.joining("\n")));
    }
}
