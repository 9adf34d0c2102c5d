package dev.codeloop.backend.http;

import dev.codeloop.dashboard.Refusal;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Limits how many requests at a time do memory-intensive work. */
public final class ConcurrencyLimiter {
    /** Held while the work is done; closing it admits the next request. */
    public interface Permit extends AutoCloseable {
        @Override
        void close();
    }

    private final Semaphore permits;
    private final Duration timeout;

    public ConcurrencyLimiter(int permits, Duration timeout) {
        this.permits = new Semaphore(permits, true);
        this.timeout = timeout;
    }

    public Permit acquire() {
        try {
            if (permits.tryAcquire(timeout.toMillis(), TimeUnit.MILLISECONDS)) return permits::release;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new Refusal(503, "the server is busy", "try again in a moment");
    }
}
