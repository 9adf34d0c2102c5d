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
 * A process and all that it started. An orphan has no parent to be found by, so each tree is also marked by a
 * variable that its members inherit and, where {@code setsid} exists, by a session of its own.
 */
final class ProcessTree {
    static final Optional<Path> SETSID = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .map(Path::of)
            .filter(path -> MarkedProcesses.HAS_PROC && Files.isExecutable(path))
            .findFirst();
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration GIVE_UP = Duration.ofSeconds(6);
    private static final Duration CENSUS_INTERVAL = Duration.ofMillis(400);

    private final Process root;
    private final Lease lease;
    private final Set<ProcessHandle> seen = new HashSet<>();
    private final @Nullable Process guard;
    private long lastCensus = System.nanoTime();

    private ProcessTree(Process root, Lease lease) {
        this.root = root;
        this.lease = lease;
        this.guard = SETSID.map(setsid -> startGuard(setsid, root.pid())).orElse(null);
        lease.cover(root.toHandle());
    }

    static ProcessTree start(ProcessBuilder builder) throws IOException {
        var lease = Lease.take();
        builder.environment().put(Lease.markOf(lease.id()), "1");
        SETSID.ifPresent(setsid -> builder.command().add(0, setsid.toString()));
        try {
            return new ProcessTree(builder.start(), lease);
        } catch (IOException e) {
            lease.close();
            throw e;
        }
    }

    /** If CodeLoop is killed outright, the guard's stdin closes with no line on it, and it ends the group. */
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

    /** Remembers today's descendants, for those that later shed both their parent and their marks. */
    void noteDescendants() {
        if (System.nanoTime() - lastCensus < CENSUS_INTERVAL.toNanos()) return;
        lastCensus = System.nanoTime();
        seen.removeIf(process -> !process.isAlive());
        root.descendants().forEach(process -> {
            if (seen.add(process)) lease.cover(process);
        });
    }

    void end() {
        try (lease) {
            end(this::members);
            if (guard != null) guard.destroyForcibly();
        }
    }

    /** Asks every member to stop, then kills those that do not. Members may fork meanwhile, hence the loop. */
    static void end(Supplier<List<ProcessHandle>> members) {
        boolean interrupted = Thread.interrupted();
        long started = System.nanoTime();
        var asked = new HashSet<ProcessHandle>();
        for (var alive = members.get(); !alive.isEmpty(); alive = members.get()) {
            long waited = System.nanoTime() - started;
            if (waited > GIVE_UP.toNanos()) break;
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
                Lease.markOf(lease.id()), SETSID.isPresent() ? OptionalLong.of(root.pid()) : OptionalLong.empty()));
        return withDescendants(seen);
    }

    /** Drops from the set those that have ended, and adds what the others started. */
    static List<ProcessHandle> withDescendants(Set<ProcessHandle> seen) {
        seen.removeIf(process -> !process.isAlive() || MarkedProcesses.isZombie(process));
        for (var process : List.copyOf(seen)) {
            if (process.parent().filter(seen::contains).isEmpty())
                process.descendants().forEach(seen::add);
        }
        return List.copyOf(seen);
    }
}
