package dev.codeloop.shared.base.process;

import dev.codeloop.shared.base.problem.Problem;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A lock between processes that the operating system drops when its holder dies. Threads of one JVM are kept apart
 * here, since on POSIX closing any channel to a file would drop the whole process's lock on it.
 */
public final class FileMutex implements AutoCloseable {
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();
    private static final Duration RETRY = Duration.ofMillis(25);

    private final Path file;
    private final FileChannel channel;

    private FileMutex(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Waits for the lock; empty if cancelled first. {@code onWait} is called once if it is taken. */
    public static Optional<FileMutex> acquire(Path file, Cancellation cancellation, Runnable onWait) {
        var mutex = tryAcquire(file);
        if (mutex.isEmpty()) onWait.run();
        while (mutex.isEmpty() && cancellation.pause(RETRY)) mutex = tryAcquire(file);
        return mutex;
    }

    /** For locks that are only ever held for a moment. */
    public static FileMutex acquire(Path file) {
        return acquire(file, new Cancellation(), () -> {})
                .orElseThrow(() ->
                        new Problem(Problem.Code.CANCELLED, "interrupted while waiting for " + file, "try again"));
    }

    /** Whether a living process holds the lock. Works in a folder that is read-only. */
    public static boolean isHeld(Path file) {
        synchronized (OPEN) {
            if (OPEN.contains(file)) return true;
            try (var channel = FileChannel.open(file, StandardOpenOption.READ)) {
                return channel.tryLock(0, Long.MAX_VALUE, true) == null;
            } catch (IOException e) {
                return false;
            }
        }
    }

    /** Empty if the lock is taken. */
    public static Optional<FileMutex> tryAcquire(Path file) {
        synchronized (OPEN) {
            if (OPEN.contains(file)) return Optional.empty();
            try {
                var channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                try {
                    if (channel.tryLock() == null) return Optional.empty();
                    OPEN.add(file);
                    return Optional.of(new FileMutex(file, channel));
                } finally {
                    if (!OPEN.contains(file)) channel.close();
                }
            } catch (IOException e) {
                throw Problem.io("lock", file, e);
            }
        }
    }

    @Override
    public void close() {
        synchronized (OPEN) {
            try {
                channel.close();
            } catch (IOException e) {
                throw Problem.io("unlock", file, e);
            } finally {
                OPEN.remove(file);
            }
        }
    }
}
