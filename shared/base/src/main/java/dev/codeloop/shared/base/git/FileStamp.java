package dev.codeloop.shared.base.git;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file's metadata, used as a cache key: any change to the file's content or mode changes it.
 *
 * @param changed the inode's ctime in nanoseconds, which unlike {@code modified} no program can set
 */
record FileStamp(long device, long inode, long size, long modified, long changed) {
    static final int BYTES = 5 * Long.BYTES;

    /** Empty for a link, and for a file that does not exist. */
    static Optional<FileStamp> of(Path file) {
        try {
            var found = Files.readAttributes(
                    file, "unix:dev,ino,size,lastModifiedTime,ctime,isRegularFile", LinkOption.NOFOLLOW_LINKS);
            if (!Boolean.TRUE.equals(found.get("isRegularFile"))) return Optional.empty();
            return Optional.of(new FileStamp(
                    number(found, "dev"),
                    number(found, "ino"),
                    number(found, "size"),
                    number(found, "lastModifiedTime"),
                    number(found, "ctime")));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static long number(Map<String, Object> attributes, String name) {
        var value = Objects.requireNonNull(attributes.get(name));
        return value instanceof FileTime time ? time.to(TimeUnit.NANOSECONDS) : (Long) value;
    }

    static FileStamp readFrom(ByteBuffer bytes) {
        return new FileStamp(bytes.getLong(), bytes.getLong(), bytes.getLong(), bytes.getLong(), bytes.getLong());
    }

    void writeTo(ByteBuffer bytes) {
        bytes.putLong(device).putLong(inode).putLong(size).putLong(modified).putLong(changed);
    }

    /** Not generated, since a new JVM takes longer to link a record's methods than to look up thousands of files. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileStamp that
                && device == that.device
                && inode == that.inode
                && size == that.size
                && modified == that.modified
                && changed == that.changed;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(inode);
    }
}
