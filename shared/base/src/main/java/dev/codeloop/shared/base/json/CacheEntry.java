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

/** A result that is slow to make, kept in a folder of its kind under the hash of all that it depends on. */
public record CacheEntry<T>(Path file, Class<T> type) {
    public static <T> CacheEntry<T> in(Path folder, Class<T> type, String... key) {
        return new CacheEntry<>(folder.resolve(Digests.sha256(String.join("\n", key)) + ".json"), type);
    }

    /** Empty if it is absent or cut off. */
    public Optional<T> read() {
        return JsonFiles.read(file, type);
    }

    /** @param most how many of the folder's entries stay, the newest first */
    public void keep(T value, int most) {
        try {
            var folder = Files.createDirectories(requireNonNull(file.getParent()));
            Json.mapper().writeValue(file, value);
            Glob.of("*.json").filesUnder(folder).stream()
                    .map(Path::toFile)
                    .sorted(Comparator.comparingLong(File::lastModified).reversed())
                    .skip(most)
                    .forEach(File::delete);
        } catch (IOException | JacksonException e) {
            // Whoever needs it next makes it again.
        }
    }
}
