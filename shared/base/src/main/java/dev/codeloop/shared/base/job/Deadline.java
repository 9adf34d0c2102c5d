package dev.codeloop.shared.base.job;

import dev.codeloop.shared.base.process.Cancellation;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** How long a caller waits: until a timeout passes or the caller is cancelled. Several waits may share one deadline. */
public final class Deadline {
    private static final Duration POLL = Duration.ofMillis(10);

    private final BooleanSupplier hasTimeLeft;
    private final Cancellation cancellation;

    private Deadline(BooleanSupplier hasTimeLeft, Cancellation cancellation) {
        this.hasTimeLeft = hasTimeLeft;
        this.cancellation = cancellation;
    }

    /** The timeout counts from this call. */
    public static Deadline after(Duration timeout, Cancellation cancellation) {
        long started = System.nanoTime();
        return new Deadline(() -> Duration.ofNanos(System.nanoTime() - started).compareTo(timeout) < 0, cancellation);
    }

    /** Ignores the timeout while the condition holds. Cancellation still ends the wait. */
    public Deadline extendedWhile(BooleanSupplier condition) {
        return new Deadline(() -> condition.getAsBoolean() || hasTimeLeft.getAsBoolean(), cancellation);
    }

    /** False if the deadline came first. The condition is checked at least once, even after the deadline. */
    boolean waitWhile(BooleanSupplier condition) {
        while (condition.getAsBoolean()) {
            if (!pause()) return false;
        }
        return true;
    }

    /** Repeats the attempt until it gives a value; empty if the deadline came first. It is made at least once. */
    <T> Optional<T> poll(Supplier<Optional<T>> attempt) {
        var value = attempt.get();
        while (value.isEmpty() && pause()) value = attempt.get();
        return value;
    }

    /** Sleeps between two attempts. False if the deadline has come. */
    boolean pause() {
        return hasTimeLeft.getAsBoolean() && cancellation.pause(POLL);
    }

    /** The outcome of a wait that this deadline ended. */
    <R> Outcome<R> reached() {
        return cancellation.isCancelled() ? new Outcome.Cancelled<>() : new Outcome.Running<>();
    }
}
