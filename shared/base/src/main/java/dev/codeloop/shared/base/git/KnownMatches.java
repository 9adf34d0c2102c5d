package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.text.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Remembers that git stores a working file's content under a certain id. Without it, every comparison would hash all of a
 * SHA-256 repository again, and run each large file through its filter.
 */
final class KnownMatches {
    private static final int MOST = 200_000;

    private final Path file;
    private final Set<String> known = new LinkedHashSet<>();

    KnownMatches(Path root) {
        file = root.resolve(OwnPaths.STATE).resolve("git-ids");
        try {
            known.addAll(Files.readAllLines(file, UTF_8));
        } catch (IOException none) {
            // Git is asked again.
        }
    }

    /** The path is part of it, since attributes go by path. */
    static String key(String path, String fingerprint, String id) {
        return Digests.sha256(path + "\0" + fingerprint + "\0" + id).substring(0, 32);
    }

    boolean contains(String key) {
        return known.contains(key);
    }

    /** Only where a run has made the state folder, so that a mere look at a project leaves nothing in it. */
    void add(Collection<String> keys) {
        if (!known.addAll(keys) || !Files.exists(file.resolveSibling(".gitignore"))) return;
        try {
            // A line that a second writer cuts short matches no key.
            Files.write(
                    file, known.stream().skip(Math.max(0, known.size() - MOST)).toList(), UTF_8);
        } catch (IOException readOnlyOrFull) {
            // Git is asked again.
        }
    }
}
