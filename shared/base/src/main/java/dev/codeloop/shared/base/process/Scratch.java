package dev.codeloop.shared.base.process;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.problem.TemporaryFolder;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A temporary folder or file. Closing removes it, and so does the next command if this process is killed first. */
public final class Scratch implements AutoCloseable {
    private static final int PROBE_BYTES = 64 << 10;

    private final Path path;
    private final Lease lease;

    private Scratch(Path path, Lease lease) {
        this.path = path;
        this.lease = lease;
    }

    /** A folder outside the project, which only this user can read. */
    public static Scratch create() {
        var lease = Lease.take();
        try {
            var folder = TemporaryFolder.path().resolve(TemporaryFolder.PREFIX + lease.id());
            return new Scratch(
                    Files.createDirectory(folder, Lease.ownerOnly("rwx------")).toRealPath(), lease);
        } catch (IOException e) {
            lease.close();
            throw Problem.inTemporaryFolder("create a folder", e);
        }
    }

    /** An unused name in the folder, for a file or folder that is renamed once it is complete. Nothing is created. */
    public static Scratch draftIn(Path folder) {
        var lease = Lease.take();
        var draft = folder.resolve("." + TemporaryFolder.PREFIX + lease.id() + ".draft");
        lease.register(draft);
        return new Scratch(draft, lease);
    }

    public Path path() {
        return path;
    }

    public void prepare(List<Path> folders) {
        try {
            for (var folder : folders) Files.createDirectories(folder);
        } catch (IOException e) {
            throw Problem.io("write to", path, e);
        }
    }

    /** Throws if the folder is full. It tries a write, since the reported free space ignores quotas. */
    public static void requireRoomIn(Path folder) throws IOException {
        var probe = Files.createTempFile(folder, "room", null);
        try {
            // Random bytes, so that a compressing file system needs the space too.
            var bytes = new byte[PROBE_BYTES];
            ThreadLocalRandom.current().nextBytes(bytes);
            Files.write(probe, bytes);
        } finally {
            probe.toFile().delete();
        }
    }

    /** Deletes a folder of ours, including what a check made read-only. Links are deleted, never followed. */
    public static void delete(Path folder) {
        try {
            Files.walkFileTree(folder, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                    // Java reports a Windows junction as both a directory and "other".
                    if (attributes.isOther()) {
                        directory.toFile().delete();
                        return FileVisitResult.SKIP_SUBTREE;
                    }
                    if (!Files.isWritable(directory) || !Files.isExecutable(directory)) unlock(directory);
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    file.toFile().delete();
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path entry, IOException failure) {
                    if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && !Files.isReadable(entry)) {
                        unlock(entry);
                        if (Files.isReadable(entry)) delete(entry);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult postVisitDirectory(Path directory, @Nullable IOException failure) {
                    directory.toFile().delete();
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            // A failed clean-up must not fail the run. The system clears its temporary folder eventually.
        }
    }

    private static void unlock(Path directory) {
        directory.toFile().setReadable(true);
        directory.toFile().setWritable(true);
        directory.toFile().setExecutable(true);
    }

    @Override
    public void close() {
        try (lease) {
            delete(path);
        }
    }
}
