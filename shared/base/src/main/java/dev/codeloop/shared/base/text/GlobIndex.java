package dev.codeloop.shared.base.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Finds the first of many globs that matches a path. It is called for every file of a tree, so it compiles a glob only
 * when a file name has that glob's literal prefix and suffix.
 *
 * <p>A glob such as {@code *.gradle} or {@code .mvn/maven.config} matches in any folder, unless it starts with a slash.
 */
public final class GlobIndex<T> {
    private record Entry<T>(String glob, String nameStart, String nameEnd, T value) {}

    private final List<Entry<T>> entries = new ArrayList<>();
    private final Map<String, Glob> compiled = new ConcurrentHashMap<>();

    public GlobIndex(Collection<T> values, Function<T, String> globOf) {
        for (var value : values) {
            var glob = globOf.apply(value);
            var name = PathNames.fileName(glob);
            int start = 0;
            int end = name.length();
            while (start < name.length() && isPlain(name.charAt(start))) start++;
            while (end > 0 && isPlain(name.charAt(end - 1))) end--;
            // The last slash may lie between braces, and two stars span folders.
            boolean unknownStart =
                    (name.indexOf('}') >= 0 && (name.indexOf('{') < 0 || name.indexOf('}') < name.indexOf('{')))
                            || name.contains("**");
            entries.add(new Entry<>(glob, unknownStart ? "" : name.substring(0, start), name.substring(end), value));
        }
    }

    public static GlobIndex<String> of(Collection<String> globs) {
        return new GlobIndex<>(globs, glob -> glob);
    }

    private static boolean isPlain(char character) {
        return "*?{},".indexOf(character) < 0;
    }

    public Optional<T> find(String path) {
        var name = PathNames.fileName(path);
        for (var entry : entries) {
            if (!name.endsWith(entry.nameEnd) || !name.startsWith(entry.nameStart)) continue;
            if (name.equals(entry.glob)
                    || compiled.computeIfAbsent(entry.glob, GlobIndex::compile).matches(path))
                return Optional.of(entry.value);
        }
        return Optional.empty();
    }

    public boolean matches(String path) {
        return find(path).isPresent();
    }

    private static Glob compile(String glob) {
        return Glob.of(glob.startsWith("/") ? glob.substring(1) : "**/" + glob);
    }
}
