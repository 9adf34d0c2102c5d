package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.problem.TemporaryFolder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A locked file in the temporary folder, which lists what its holder has to clean up: a folder, a draft, or processes.
 * The system drops the lock when the holder dies, and {@link Leftovers} then cleans up in its place.
 */
final class Lease implements AutoCloseable {
    static final String SUFFIX = ".lease";
    static final String PATH_LINE = "path ";
    static final String PROCESS_LINE = "process ";

    /**
     * The ids of this process's leases, whose files must not be opened again: on POSIX, closing any channel to a file
     * releases the whole process's lock on it.
     */
    private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

    private final String id;
    private final Path file;
    private final @Nullable RandomAccessFile content;

    private Lease(String id, Path file, @Nullable RandomAccessFile content) {
        this.id = id;
        this.file = file;
        this.content = content;
    }

    /** Never fails. If no file can be locked, the work continues, and is not cleaned up if this process is killed. */
    static Lease take() {
        return takeIn(TemporaryFolder.path());
    }

    static Lease takeIn(Path folder) {
        for (int attempt = 1; ; attempt++) {
            var id = HexFormat.of()
                    .toHexDigits(ThreadLocalRandom.current().nextLong()
                            ^ ProcessHandle.current().pid());
            var file = folder.resolve(TemporaryFolder.PREFIX + id + SUFFIX);
            HELD.add(id);
            var lease = new Lease(id, file, create(file));
            // Another command may have deleted the file as abandoned just before it was locked.
            if (lease.content == null || (lease.lock() && Files.exists(file))) return lease;
            lease.close();
            if (attempt == 3) return new Lease(id, file, null);
        }
    }

    private static @Nullable RandomAccessFile create(Path file) {
        try {
            // Not a FileChannel, since an interrupt during a write would close it and release the lock.
            return new RandomAccessFile(
                    Files.createFile(file, ownerOnly("rw-------")).toFile(), "rw");
        } catch (IOException fullOrReadOnly) {
            return null;
        }
    }

    private boolean lock() {
        try {
            return content != null && content.getChannel().tryLock() != null;
        } catch (IOException noLocksHere) {
            return false;
        }
    }

    /** Sets nothing on Windows, where the temporary folder is already private to the user. */
    static FileAttribute<?>[] ownerOnly(String permissions) {
        return FileSystems.getDefault().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }

    static boolean isHeldHere(String id) {
        return HELD.contains(id);
    }

    /** The name of the environment variable that marks the processes started under a lease. */
    static String markerVariable(String id) {
        // The id is in the name, not the value, so that a CodeLoop started by a check keeps the outer mark too.
        return "CODELOOP_PROCESS_" + id.toUpperCase(Locale.ROOT);
    }

    /** The lease file's line for a process. It includes the start time, since process ids are reused. */
    static Optional<String> lineFor(ProcessHandle process) {
        return process.info().startInstant().map(start -> PROCESS_LINE + process.pid() + " " + start.toEpochMilli());
    }

    String id() {
        return id;
    }

    Path file() {
        return file;
    }

    /** Registers a path for clean-up. Its name must contain this lease's id, or it is not deleted. */
    void register(Path path) {
        append(PATH_LINE + path.toAbsolutePath());
    }

    void register(ProcessHandle process) {
        lineFor(process).ifPresent(this::append);
    }

    private void append(String line) {
        try {
            if (content != null) content.write((line + "\n").getBytes(UTF_8));
        } catch (IOException full) {
            // A scratch folder is still found by its name, and a process by its mark.
        }
    }

    @Override
    public void close() {
        try {
            if (content != null) content.close();
        } catch (IOException e) {
            // The lock is released when this process exits.
        }
        if (content != null) file.toFile().delete();
        HELD.remove(id);
    }
}
