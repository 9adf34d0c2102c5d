package dev.codeloop.shared.base.job;

/** How a wait for a job ended. */
public sealed interface Outcome<R> {
    record Finished<R>(R result) implements Outcome<R> {}

    /** The timeout passed. The job goes on, and a later call can wait for it. */
    record Running<R>() implements Outcome<R> {}

    /** The caller was cancelled. */
    record Cancelled<R>() implements Outcome<R> {}

    /** The job's process ended with no result. Its log may say why. */
    record Died<R>() implements Outcome<R> {}
}
