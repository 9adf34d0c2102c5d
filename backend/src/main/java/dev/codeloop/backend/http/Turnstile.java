package dev.codeloop.backend.http;

import dev.codeloop.dashboard.Refusal;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets only a few requests at a time do work that takes much memory. */
public final class Turnstile {
    /** Held while the work is done. */
    public interface Turn extends AutoCloseable {
        @Override
        void close();
    }

    private final Semaphore places;
    private final Duration patience;

    public Turnstile(int places, Duration patience) {
        this.places = new Semaphore(places, true);
        this.patience = patience;
    }

    public Turn enter() {
        try {
            if (places.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) return places::release;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new Refusal(503, "the server is busy", "try again in a moment");
    }
}
