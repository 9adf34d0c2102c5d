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
 * Caches which working files git has confirmed to match a blob id. Without it, every comparison would hash all of a
 * SHA-256 repository again, and run each large file through its filter.
 */
final class KnownMatches {
    private static final int MAX_ENTRIES = 200_000;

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

    /** The path is part of the key, since git's attributes depend on the path. */
    static String key(String path, String fingerprint, String id) {
        return Digests.sha256(path + "\0" + fingerprint + "\0" + id).substring(0, 32);
    }

    boolean contains(String key) {
        return known.contains(key);
    }

    /** Saves only once a run has created the state folder, so that read-only commands write nothing to a project. */
    void add(Collection<String> keys) {
        if (!known.addAll(keys) || !Files.exists(file.resolveSibling(".gitignore"))) return;
        try {
            // No lock is needed: a line that another writer truncates matches no key.
            Files.write(
                    file,
                    known.stream().skip(Math.max(0, known.size() - MAX_ENTRIES)).toList(),
                    UTF_8);
        } catch (IOException readOnlyOrFull) {
            // Git is asked again.
        }
    }
}
