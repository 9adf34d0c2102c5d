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

    /** On POSIX, closing any channel to a file drops the whole process's lock on it, so these are never opened again. */
    private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

    private final String id;
    private final Path file;
    private final @Nullable RandomAccessFile content;

    private Lease(String id, Path file, @Nullable RandomAccessFile content) {
        this.id = id;
        this.file = file;
        this.content = content;
    }

    /** Never fails. Where no file can be locked the work goes on, and only a kill would leave something behind. */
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
            // Another command may have taken the file for abandoned in the moment before it was locked.
            if (lease.content == null || (lease.lock() && Files.exists(file))) return lease;
            lease.close();
            if (attempt == 3) return new Lease(id, file, null);
        }
    }

    private static @Nullable RandomAccessFile create(Path file) {
        try {
            // No channel is written to, since an interrupt would close it and drop the lock.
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

    /** On Windows the temporary folder is the user's own already. */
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

    /** The variable that the processes under a lease inherit. */
    static String markOf(String id) {
        // The name is unique, not the value, so that a CodeLoop run by a check keeps the outer mark as well.
        return "CODELOOP_PROCESS_" + id.toUpperCase(Locale.ROOT);
    }

    /** With the time of its start, since the system gives a process's id out again. */
    static Optional<String> lineFor(ProcessHandle process) {
        return process.info().startInstant().map(start -> PROCESS_LINE + process.pid() + " " + start.toEpochMilli());
    }

    String id() {
        return id;
    }

    Path file() {
        return file;
    }

    /** @param path its name must hold this lease's id, or it is left alone */
    void cover(Path path) {
        append(PATH_LINE + path.toAbsolutePath());
    }

    void cover(ProcessHandle process) {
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
            // The lock goes with this process at the latest.
        }
        if (content != null) file.toFile().delete();
        HELD.remove(id);
    }
}
