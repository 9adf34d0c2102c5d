package dev.codeloop.backend.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Files in the data folder. */
record FolderBlobs(Path root) implements Blobs {
    @Override
    public void put(String key, Path content) throws IOException {
        var target = root.resolve(key);
        var draft = Files.createDirectories(requireNonNull(target.getParent())).resolve(UUID.randomUUID() + ".draft");
        try {
            Files.copy(content, draft);
            try (var channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    @Override
    public InputStream get(String key) throws IOException {
        return Files.newInputStream(root.resolve(key));
    }

    @Override
    public void delete(String key) throws IOException {
        var file = root.resolve(key);
        Files.deleteIfExists(file);
        // Deletes the run's folder only if it is empty.
        requireNonNull(file.getParent()).toFile().delete();
    }
}
