package dev.codeloop.shared.base.job;

import dev.codeloop.shared.base.process.Cancellation;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Callers of a job, as the tests need them. */
final class Callers {
    private Callers() {}

    static Deadline noWait() {
        return Deadline.after(Duration.ZERO, new Cancellation());
    }

    /** Only a job that hangs reaches this one. */
    static Deadline patient() {
        return Deadline.after(Duration.ofMinutes(3), new Cancellation());
    }

    static Deadline cancelled() {
        var cancellation = new Cancellation();
        cancellation.cancel();
        return Deadline.after(Duration.ofMinutes(3), cancellation);
    }

    /** Makes the call on that many threads at once. */
    static <T> List<T> racing(int threads, Supplier<T> call) {
        var ready = new Phaser(threads);
        var calls = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> {
                            ready.arriveAndAwaitAdvance();
                            return call.get();
                        },
                        task -> new Thread(task).start()))
                .limit(threads)
                .toList();
        return calls.stream().map(CompletableFuture::join).toList();
    }
}
