package dev.codeloop.shared.engine.workspace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A file's metadata, used to detect edits without reading it. On a file system with a change time (ctime), every edit
 * changes the stamp.
 *
 * @param summary differs after any edit
 * @param mode its type and permissions; 0 on Windows
 */
record Stamp(boolean folder, boolean link, long size, int mode, Instant changed, String summary) {
    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    private static final String BASIC = "isDirectory,isSymbolicLink,size,lastModifiedTime";

    static Optional<Stamp> of(Path entry) {
        return read(entry, LinkOption.NOFOLLOW_LINKS);
    }

    static Optional<Stamp> ofTarget(Path entry) {
        return read(entry);
    }

    /**
     * The stamp of a file in an installed package. Some package managers hard-link one file into many projects, and
     * each new link updates its change time, so such a file is compared by inode and modification time.
     */
    static Optional<Stamp> ofInstalled(Path entry) {
        return attributes(entry, LinkOption.NOFOLLOW_LINKS)
                .map(read -> stampOf(read, UNIX && !Objects.equals(read.get("nlink"), 1)));
    }

    /** A value that differs between a file and its copy, but survives a change of owner or permissions. */
    static Optional<String> identityOf(Path file) {
        return attributes(file)
                .map(read -> read.get(UNIX ? "ino" : "creationTime") + " " + read.get("lastModifiedTime"));
    }

    private static Optional<Stamp> read(Path entry, LinkOption... options) {
        return attributes(entry, options).map(read -> stampOf(read, false));
    }

    private static Stamp stampOf(Map<String, Object> read, boolean shared) {
        var changed = ((FileTime) requireNonNull(read.get(UNIX && !shared ? "ctime" : "lastModifiedTime"))).toInstant();
        long size = (Long) requireNonNull(read.get("size"));
        int mode = UNIX ? (Integer) requireNonNull(read.get("mode")) : 0;
        return new Stamp(
                Objects.equals(read.get("isDirectory"), true),
                Objects.equals(read.get("isSymbolicLink"), true),
                size,
                mode,
                changed,
                size + " " + mode + " " + changed.getEpochSecond() + "." + changed.getNano()
                        + (shared ? " " + read.get("ino") : ""));
    }

    private static Optional<Map<String, Object>> attributes(Path entry, LinkOption... options) {
        try {
            return Optional.of(Files.readAttributes(
                    entry, UNIX ? "unix:" + BASIC + ",ctime,mode,nlink,ino" : BASIC + ",creationTime", options));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
