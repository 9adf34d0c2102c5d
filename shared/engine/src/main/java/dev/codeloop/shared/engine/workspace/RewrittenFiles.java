package dev.codeloop.shared.engine.workspace;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.process.Cancellation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells a file that some running program keeps rewriting from one that was edited. Names cannot, so the files are watched
 * for a moment: only the first kind changes again by itself.
 */
public final class RewrittenFiles {
    private static final Duration WATCH = Duration.ofMillis(2500);
    private static final Duration POLL = Duration.ofMillis(25);
    private static final int MOST_WATCHED = 5_000;

    private RewrittenFiles() {}

    /** Whether it is worth watching: code is never taken for churn, except where caches lie. */
    public static boolean isPossibleFor(String path) {
        return InputKind.mayChurn(path);
    }

    /** Those of the paths that change again. It returns as soon as all have. */
    public static Set<String> among(Path root, Collection<String> paths) {
        return among(root, paths, Set.of());
    }

    /**
     * @param cameOrWent those that were added or removed. A cache gives its files ever new names, so for these it is enough
     *     that their folder changes again, unless that is the project's own.
     */
    static Set<String> among(Path root, Collection<String> paths, Set<String> cameOrWent) {
        if (paths.size() > MOST_WATCHED) return Set.of();
        var quiet = new HashMap<String, String>();
        paths.forEach(path -> quiet.put(path, look(root, path, cameOrWent.contains(path))));
        long started = System.nanoTime();
        var pause = new Cancellation();
        while (!quiet.isEmpty() && System.nanoTime() - started < WATCH.toNanos() && pause.pause(POLL))
            quiet.entrySet()
                    .removeIf(file ->
                            !file.getValue().equals(look(root, file.getKey(), cameOrWent.contains(file.getKey()))));
        return paths.stream().filter(path -> !quiet.containsKey(path)).collect(toSet());
    }

    private static String look(Path root, String path, boolean withFolder) {
        var file = root.resolve(path);
        var folder = file.resolveSibling("");
        return Stream.of(file, withFolder && !folder.equals(root) ? folder : file)
                .map(entry -> Stamp.of(entry).map(Stamp::summary).orElse("gone"))
                .collect(joining(" "));
    }
}
