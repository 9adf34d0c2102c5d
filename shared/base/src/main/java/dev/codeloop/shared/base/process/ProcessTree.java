package dev.codeloop.shared.base.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process and all its descendants. An orphan cannot be found through its parent, so the processes are also marked by
 * an inherited environment variable and, where {@code setsid} exists, by a session of their own.
 */
final class ProcessTree {
    static final Optional<Path> SETSID = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .map(Path::of)
            .filter(path -> MarkedProcesses.HAS_PROC && Files.isExecutable(path))
            .findFirst();
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration KILL_TIMEOUT = Duration.ofSeconds(6);
    private static final Duration SCAN_INTERVAL = Duration.ofMillis(400);

    private final Process root;
    private final Lease lease;
    private final Set<ProcessHandle> seen = new HashSet<>();
    private final @Nullable Process guard;
    private long lastScan = System.nanoTime();

    private ProcessTree(Process root, Lease lease) {
        this.root = root;
        this.lease = lease;
        this.guard = SETSID.map(setsid -> startGuard(setsid, root.pid())).orElse(null);
        lease.register(root.toHandle());
    }

    static ProcessTree start(ProcessBuilder builder) throws IOException {
        var lease = Lease.take();
        builder.environment().put(Lease.markerVariable(lease.id()), "1");
        SETSID.ifPresent(setsid -> builder.command().add(0, setsid.toString()));
        try {
            return new ProcessTree(builder.start(), lease);
        } catch (IOException e) {
            lease.close();
            throw e;
        }
    }

    /** Starts a shell that kills the process group when its stdin closes, which happens if CodeLoop is killed. */
    private static @Nullable Process startGuard(Path setsid, long group) {
        try {
            return new ProcessBuilder(setsid.toString(), "/bin/sh", "-c", "read -r line || kill -9 -" + group)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            return null;
        }
    }

    Process root() {
        return root;
    }

    /** Records the current descendants, in case one later loses its parent, its variable and its session. */
    void recordDescendants() {
        if (System.nanoTime() - lastScan < SCAN_INTERVAL.toNanos()) return;
        lastScan = System.nanoTime();
        seen.removeIf(process -> !process.isAlive());
        root.descendants().forEach(process -> {
            if (seen.add(process)) lease.register(process);
        });
    }

    void end() {
        try (lease) {
            end(this::members);
            if (guard != null) guard.destroyForcibly();
        }
    }

    /** Asks every process to stop, then kills those that do not. It loops, since they may fork in the meantime. */
    static void end(Supplier<List<ProcessHandle>> members) {
        boolean interrupted = Thread.interrupted();
        long started = System.nanoTime();
        var asked = new HashSet<ProcessHandle>();
        for (var alive = members.get(); !alive.isEmpty(); alive = members.get()) {
            long waited = System.nanoTime() - started;
            if (waited > KILL_TIMEOUT.toNanos()) break;
            for (var process : alive) {
                if (waited > GRACE.toNanos()) process.destroyForcibly();
                else if (asked.add(process)) process.destroy();
            }
            try {
                Thread.sleep(20);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) Thread.currentThread().interrupt();
    }

    private List<ProcessHandle> members() {
        seen.add(root.toHandle());
        seen.addAll(MarkedProcesses.find(
                Lease.markerVariable(lease.id()),
                SETSID.isPresent() ? OptionalLong.of(root.pid()) : OptionalLong.empty()));
        return withDescendants(seen);
    }

    /** Removes the ended processes from the set, adds the descendants of the others, and returns a copy. */
    static List<ProcessHandle> withDescendants(Set<ProcessHandle> seen) {
        seen.removeIf(process -> !process.isAlive() || MarkedProcesses.isZombie(process));
        for (var process : List.copyOf(seen)) {
            if (process.parent().filter(seen::contains).isEmpty())
                process.descendants().forEach(seen::add);
        }
        return List.copyOf(seen);
    }
}
