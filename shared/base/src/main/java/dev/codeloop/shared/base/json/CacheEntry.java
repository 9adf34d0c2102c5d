package dev.codeloop.shared.base.json;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Glob;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import tools.jackson.core.JacksonException;

/** A cached result: a JSON file named by the hash of its cache key, in a folder for results of that kind. */
public record CacheEntry<T>(Path file, Class<T> type) {
    public static <T> CacheEntry<T> in(Path folder, Class<T> type, String... key) {
        return new CacheEntry<>(folder.resolve(Digests.sha256(String.join("\n", key)) + ".json"), type);
    }

    /** Empty if the entry is missing or truncated. */
    public Optional<T> read() {
        return JsonFiles.read(file, type);
    }

    /** Stores the value, and deletes all but the newest {@code maxEntries} entries of the folder. */
    public void keep(T value, int maxEntries) {
        try {
            var folder = Files.createDirectories(requireNonNull(file.getParent()));
            Json.mapper().writeValue(file, value);
            Glob.of("*.json").filesUnder(folder).stream()
                    .map(Path::toFile)
                    .sorted(Comparator.comparingLong(File::lastModified).reversed())
                    .skip(maxEntries)
                    .forEach(File::delete);
        } catch (IOException | JacksonException e) {
            // A failed write only causes a cache miss.
        }
    }
}
