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
 * Tells files that a background program keeps rewriting, such as a dev server's log, from files that someone edited.
 * Names do not show this, so the files are watched briefly: only the first kind changes again by itself.
 */
public final class RewrittenFiles {
    private static final Duration WATCH = Duration.ofMillis(2500);
    private static final Duration POLL = Duration.ofMillis(25);
    private static final int MOST_WATCHED = 5_000;

    private RewrittenFiles() {}

    /** Whether the file is worth watching. Code is not, unless it is in a hidden or temporary folder. */
    public static boolean isPossibleFor(String path) {
        return InputKind.mayBeBackgroundFile(path);
    }

    /** Watches the paths and returns those that change again. It returns early once all have. */
    public static Set<String> among(Path root, Collection<String> paths) {
        return among(root, paths, Set.of());
    }

    /**
     * @param addedOrRemoved the paths that were added or removed. A cache keeps creating files with new names, so for these
     *     it is enough that their folder changes again, unless that is the project's root.
     */
    static Set<String> among(Path root, Collection<String> paths, Set<String> addedOrRemoved) {
        if (paths.size() > MOST_WATCHED) return Set.of();
        var quiet = new HashMap<String, String>();
        paths.forEach(path -> quiet.put(path, stampOf(root, path, addedOrRemoved.contains(path))));
        long started = System.nanoTime();
        var pause = new Cancellation();
        while (!quiet.isEmpty() && System.nanoTime() - started < WATCH.toNanos() && pause.pause(POLL))
            quiet.entrySet()
                    .removeIf(file -> !file.getValue()
                            .equals(stampOf(root, file.getKey(), addedOrRemoved.contains(file.getKey()))));
        return paths.stream().filter(path -> !quiet.containsKey(path)).collect(toSet());
    }

    private static String stampOf(Path root, String path, boolean withFolder) {
        var file = root.resolve(path);
        var folder = file.resolveSibling("");
        return Stream.of(file, withFolder && !folder.equals(root) ? folder : file)
                .map(entry -> Stamp.of(entry).map(Stamp::summary).orElse("gone"))
                .collect(joining(" "));
    }
}
