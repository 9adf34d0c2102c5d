package dev.codeloop.backend.store;

import dev.codeloop.backend.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** The storage for runs' files. A key is made of ids and hashes, never of a name that a client chose. */
public interface Blobs extends AutoCloseable {
    static Blobs open(Settings settings) {
        var s3 = settings.s3();
        return s3 == null ? new FolderBlobs(settings.dataDir().resolve("files")) : new S3Blobs(s3);
    }

    /** When this returns, the content is durable. */
    void put(String key, Path content) throws IOException;

    InputStream get(String key) throws IOException;

    void delete(String key) throws IOException;

    @Override
    default void close() {}
}
