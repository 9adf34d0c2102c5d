package dev.codeloop.shared.base.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** A pattern over paths with forward slashes: {@code *}, {@code ?}, {@code **} and {@code {a,b}}. */
public final class Glob {
    private final String text;
    private final Pattern pattern;

    private Glob(String text) {
        this.text = text;
        this.pattern = Pattern.compile(toRegex(text), Pattern.DOTALL);
    }

    public static Glob of(String text) {
        return text.startsWith("./") ? of(text.substring(2)) : new Glob(text);
    }

    public static boolean hasWildcard(String text) {
        return text.chars().anyMatch(c -> c == '*' || c == '?' || c == '{');
    }

    public boolean matches(String path) {
        return pattern.matcher(path).matches();
    }

    /** The regular files that match, in name order. Wildcards do not lead into {@code .git} or {@code node_modules}. */
    public List<Path> filesUnder(Path directory) {
        var segments = List.of(text.split("/", -1));
        int fixed = (int)
                segments.stream().takeWhile(segment -> !hasWildcard(segment)).count();
        var prefix = String.join("/", segments.subList(0, fixed));
        var start =
                directory.resolve(fixed == 1 && prefix.isEmpty() ? "/" : prefix).normalize();
        if (fixed == segments.size()) return Files.isRegularFile(start) ? List.of(start) : List.of();
        var rest = fixed == 0 ? this : new Glob(String.join("/", segments.subList(fixed, segments.size())));
        var found = new ArrayList<Path>();
        rest.collect(start, "", text.contains("**") ? 64 : segments.size() - fixed, found);
        Collections.sort(found);
        return found;
    }

    private void collect(Path directory, String prefix, int depth, List<Path> found) {
        try (var entries = Files.newDirectoryStream(directory)) {
            for (var entry : entries) {
                var name = entry.getFileName().toString();
                if (depth == 1 || !Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                    if (matches(prefix + name) && Files.isRegularFile(entry)) found.add(entry);
                } else if (!name.equals(".git") && !name.equals("node_modules")) {
                    collect(entry, prefix + name + "/", depth - 1, found);
                }
            }
        } catch (IOException e) {
            // A missing or unreadable folder has no matches.
        }
    }

    private static String toRegex(String glob) {
        var regex = new StringBuilder();
        int open = 0;
        for (int i = 0; i < glob.length(); i++) {
            char c = glob.charAt(i);
            if (glob.startsWith("**/", i)) {
                regex.append("(?:.*/)?");
                i += 2;
            } else if (glob.startsWith("**", i)) {
                regex.append(".*");
                i++;
            } else if (c == '*' || c == '?') {
                regex.append(c == '*' ? "[^/]*" : "[^/]");
            } else if (c == '{') {
                regex.append("(?:");
                open++;
            } else if (open > 0 && (c == ',' || c == '}')) {
                regex.append(c == ',' ? "|" : ")");
                if (c == '}') open--;
            } else {
                regex.append(c < 128 && !Character.isLetterOrDigit(c) ? "\\" : "")
                        .append(c);
            }
        }
        return regex + ")".repeat(open);
    }

    @Override
    public String toString() {
        return text;
    }
}
