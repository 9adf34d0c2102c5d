package dev.codeloop.shared.base.job;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Jobs that run on threads of this process, so the commands that they run are its children and have its environment.
 * A job is forgotten once a caller has its result, or once it is cancelled. Safe for use by several threads.
 *
 * @param <K> what a job is about
 * @param <R> its result
 * @param <E> its progress events, which go to the callers that are waiting at the time
 */
public final class ThreadJobs<K, R, E> implements AutoCloseable {
    /** A caller's place at a job. It keeps others from cancelling the job until {@link #await} returns. */
    public final class Waiter {
        private final ThreadJob<K, R, E> job;
        private final Consumer<E> listener;

        private Waiter(ThreadJob<K, R, E> job, Consumer<E> listener) {
            this.job = job;
            this.listener = listener;
            job.listeners.add(listener);
        }

        public ThreadJob<K, R, E> job() {
            return job;
        }

        /**
         * Call it once. If the last waiter is cancelled, so is the job, and this returns when the job has ended.
         *
         * @throws Problem if the job did
         */
        public Outcome<R> await(Deadline deadline) {
            if (deadline.waitWhile(job::isRunning)) {
                jobs.remove(job);
                return new Outcome.Finished<>(job.resultOrThrow());
            }
            Outcome<R> outcome = deadline.reached();
            if (outcome instanceof Outcome.Running) job.markLeftRunning();
            job.listeners.remove(listener);
            if (outcome instanceof Outcome.Cancelled) cancelUnattended(job::equals);
            return outcome;
        }
    }

    private final String threadName;
    private final List<ThreadJob<K, R, E>> jobs = new CopyOnWriteArrayList<>();

    public ThreadJobs(String threadName) {
        this.threadName = threadName;
    }

    /** Whether {@link #join} would find a job. */
    public boolean has(Predicate<ThreadJob<K, R, E>> wanted) {
        return find(wanted).isPresent();
    }

    /** Joins the oldest job that matches, whether it is running or has a result that nobody collected. */
    public synchronized Optional<Waiter> join(Predicate<ThreadJob<K, R, E>> wanted, Consumer<E> listener) {
        return find(wanted).map(job -> new Waiter(job, listener));
    }

    /**
     * Joins a job that matches, or else starts one. The two are one atomic step, so callers that race start one job.
     *
     * @param prepare called on this thread, and only if a job is started
     */
    public synchronized Waiter joinOrStart(
            Predicate<ThreadJob<K, R, E>> wanted, K key, Supplier<ThreadJob.Work<R, E>> prepare, Consumer<E> listener) {
        return join(wanted, listener).orElseGet(() -> {
            var work = prepare.get();
            var waiter = new Waiter(new ThreadJob<>(key), listener);
            waiter.job.start(work, threadName);
            jobs.add(waiter.job);
            return waiter;
        });
    }

    private Optional<ThreadJob<K, R, E>> find(Predicate<ThreadJob<K, R, E>> wanted) {
        return jobs.stream()
                .filter(job -> !job.cancellation.isCancelled() && wanted.test(job))
                .findFirst();
    }

    /** Cancels the matching jobs that no caller is waiting for, and returns when they have ended. */
    public void cancelUnattended(Predicate<ThreadJob<K, R, E>> which) {
        List<ThreadJob<K, R, E>> cancelled;
        synchronized (this) {
            cancelled = jobs.stream()
                    .filter(job -> job.listeners.isEmpty() && which.test(job))
                    .toList();
            cancelled.forEach(job -> job.cancellation.cancel());
        }
        // Ending a job's processes can take seconds, which other callers should not spend waiting for the lock.
        cancelled.forEach(ThreadJob::awaitEnd);
        jobs.removeAll(cancelled);
    }

    /** Cancels every job, and does not wait. */
    public void cancelAll() {
        jobs.forEach(job -> job.cancellation.cancel());
    }

    /** Cancels every job, and returns when all have ended. */
    @Override
    public void close() {
        var all = List.copyOf(jobs);
        all.forEach(job -> job.cancellation.cancel());
        all.forEach(ThreadJob::awaitEnd);
    }
}
