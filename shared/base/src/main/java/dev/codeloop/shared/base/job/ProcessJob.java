package dev.codeloop.shared.base.job;

import dev.codeloop.shared.base.json.JsonFiles;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.shared.base.process.FileMutex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A job that runs in a second CodeLoop process, the worker, and so can outlive its caller. Its entry in the registry is
 * a few files, which any later process can find:
 *
 * <ul>
 *   <li>{@code NAME.lock} is held by the worker. The operating system frees it when the worker dies, so a dead job
 *       needs no cleanup.
 *   <li>{@code NAME.caller.lock} makes callers take turns to start a worker.
 *   <li>{@code NAME.json} is a result that nobody has collected.
 *   <li>{@code NAME.log} is the worker's output.
 * </ul>
 *
 * A caller never ends a worker, even when cancelled: another caller may have started it, or may want its result.
 *
 * @param folder must exist before a worker is started
 */
public record ProcessJob(Path folder, String name) {
    /** Starts the worker with {@link Detached#start}. Its {@code main} calls {@link #serve} or {@link #produce}. */
    @FunctionalInterface
    public interface Launcher {
        Detached start(Path log);
    }

    /**
     * The exit code of a worker that found another at work. A caller that leaves while its worker boots can cause that.
     */
    private static final int DUPLICATE = 75;
    /**
     * {@link #isRunning} holds the lock for an instant, so only a longer wait for it means that another worker has it.
     */
    private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(1);

    private static final Duration CLEANUP_TIMEOUT = Duration.ofSeconds(15);

    public boolean isRunning() {
        return FileMutex.isHeld(file(".lock"));
    }

    /** Waits until no worker is running. False if the deadline came first. */
    public boolean awaitIdle(Deadline deadline) {
        return deadline.waitWhile(this::isRunning);
    }

    public Path log() {
        return file(".log");
    }

    /**
     * The result of a worker that calls {@link #produce}. Each result is handed out once.
     *
     * @param stillValid whether to accept the result of a worker that an earlier call started; if not, a new one starts
     */
    public <R> Outcome<R> result(Class<R> type, Predicate<R> stillValid, Launcher launcher, Deadline deadline) {
        // The turn lasts for the whole wait, so that no other caller takes the result of this one's worker.
        try (var turn = takeTurn(deadline).orElse(null)) {
            while (turn != null && awaitIdle(deadline)) {
                var earlier = collect(type).filter(stillValid);
                if (earlier.isPresent()) return new Outcome.Finished<>(earlier.get());
                var worker = launcher.start(log());
                if (!deadline.waitWhile(worker::isRunning)) break;
                if (!worker.hasExitedWith(DUPLICATE))
                    return collect(type).<Outcome<R>>map(Outcome.Finished::new).orElseGet(Outcome.Died::new);
            }
            return deadline.reached();
        }
    }

    /**
     * The answer of a worker that calls {@link #serve}. Starts one if none is running, but only once.
     *
     * @param request empty if the worker did not take it, as when it is starting or shutting down; it is then repeated
     */
    public <R> Outcome<R> ask(Supplier<Optional<R>> request, Launcher launcher, Deadline deadline) {
        Detached started = null;
        do {
            if (isRunning()) {
                var answer = request.get();
                if (answer.isPresent()) return new Outcome.Finished<>(answer.get());
            } else if (started == null) {
                started = startUnlessRunning(launcher, deadline).orElse(null);
            } else if (!started.isRunning()) {
                return new Outcome.Died<>();
            }
        } while (deadline.pause());
        return deadline.reached();
    }

    private Optional<Detached> startUnlessRunning(Launcher launcher, Deadline deadline) {
        try (var turn = takeTurn(deadline).orElse(null)) {
            if (turn == null || isRunning()) return Optional.empty();
            var worker = launcher.start(log());
            // Until the worker has its lock, the next caller would see no worker and start another.
            deadline.waitWhile(() -> worker.isRunning() && !isRunning());
            return Optional.of(worker);
        }
    }

    private Optional<FileMutex> takeTurn(Deadline deadline) {
        return deadline.poll(() -> FileMutex.tryAcquire(file(".caller.lock")));
    }

    private <R> Optional<R> collect(Class<R> type) {
        var result = JsonFiles.read(file(".json"), type);
        deleteResult();
        return result;
    }

    private void deleteResult() {
        try {
            Files.deleteIfExists(file(".json"));
        } catch (IOException e) {
            throw Problem.io("delete", file(".json"), e);
        }
    }

    /** Like {@link #serve}, and stores the work's result for {@link #result}. Cancelled work stores none. */
    public void produce(Function<Cancellation, Record> work) {
        serve(cancellation -> {
            // If this worker dies, its caller must not take another's result for this one's.
            deleteResult();
            var result = work.apply(cancellation);
            if (!cancellation.isCancelled()) JsonFiles.write(file(".json"), result);
        });
    }

    /**
     * The body of a worker's {@code main}. Exits if another worker has the job. A signal cancels the work, which then
     * gets time to end its own processes.
     */
    public void serve(Consumer<Cancellation> work) {
        Locale.setDefault(Locale.ROOT);
        var cancellation = new Cancellation();
        try (var lock = Deadline.after(LOCK_TIMEOUT, cancellation)
                .poll(() -> FileMutex.tryAcquire(file(".lock")))
                .orElse(null)) {
            if (lock == null) System.exit(DUPLICATE);
            var ended = new Cancellation();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                cancellation.cancel();
                ended.pause(CLEANUP_TIMEOUT);
            }));
            try {
                work.accept(cancellation);
            } finally {
                ended.cancel();
            }
        }
    }

    private Path file(String suffix) {
        return folder.resolve(name + suffix);
    }
}
