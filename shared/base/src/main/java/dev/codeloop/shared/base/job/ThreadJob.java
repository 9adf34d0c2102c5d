package dev.codeloop.shared.base.job;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * One job of a {@link ThreadJobs}.
 *
 * @param <K> what the job is about
 * @param <R> its result
 * @param <E> its progress events
 */
public final class ThreadJob<K, R, E> {
    /** What the job's thread does. It must return soon after it is cancelled. */
    @FunctionalInterface
    public interface Work<R, E> {
        R run(Cancellation cancellation, Consumer<E> events);
    }

    final Cancellation cancellation = new Cancellation();
    /** One for each caller that is waiting. */
    final List<Consumer<E>> listeners = new CopyOnWriteArrayList<>();

    private final K key;
    private final CompletableFuture<R> result = new CompletableFuture<>();
    private volatile boolean leftRunning;

    ThreadJob(K key) {
        this.key = key;
    }

    void start(Work<R, E> work, String threadName) {
        var unused = result.completeAsync(
                () -> work.run(cancellation, event -> listeners.forEach(listener -> listener.accept(event))),
                task -> new Thread(task, threadName).start());
    }

    public K key() {
        return key;
    }

    public boolean isRunning() {
        return !result.isDone();
    }

    /** Whether a caller has timed out on it, and so may come back for it. */
    public boolean wasLeftRunning() {
        return leftRunning;
    }

    void markLeftRunning() {
        leftRunning = true;
    }

    /** Empty while it runs, and if it failed. */
    public Optional<R> peek() {
        return result.isDone() && !result.isCompletedExceptionally() ? Optional.of(result.join()) : Optional.empty();
    }

    R resultOrThrow() {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Problem problem ? problem : e;
        }
    }

    void awaitEnd() {
        result.handle((value, failure) -> true).join();
    }
}
