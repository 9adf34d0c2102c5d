package dev.codeloop.shared.base.process;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A request to stop, which any thread may make at any time. */
public final class Cancellation {
    private final CompletableFuture<Boolean> requested = new CompletableFuture<>();

    public void cancel() {
        requested.complete(true);
    }

    public boolean isCancelled() {
        return requested.isDone();
    }

    /** Runs the action once: on the thread that cancels, or immediately if already cancelled. */
    public void onCancel(Runnable action) {
        var unused = requested.thenRun(action);
    }

    /** Waits for the time to pass, and returns false if cancellation or an interrupt came first. */
    public boolean pause(Duration time) {
        try {
            requested.get(time.toNanos(), TimeUnit.NANOSECONDS);
            return false;
        } catch (TimeoutException e) {
            return true;
        } catch (InterruptedException | ExecutionException e) {
            cancel();
            return false;
        }
    }
}
