package dev.codeloop.evals;

/**
 * A progress event: a piece of work started or ended. Events arrive one at a time, from any thread.
 *
 * @param subject the round, stage or attempt
 * @param done how many of {@code total} have ended; both are 0 if the total is unknown
 */
public record ProgressEvent(Kind event, String subject, String detail, int done, int total) {
    /** Work whose stored result is still valid is reported as {@code REUSED}, with no {@code STARTED} before it. */
    public enum Kind {
        STARTED,
        FINISHED,
        REUSED
    }

    public static ProgressEvent started(String subject, String detail) {
        return new ProgressEvent(Kind.STARTED, subject, detail, 0, 0);
    }

    public static ProgressEvent finished(String subject, String detail) {
        return new ProgressEvent(Kind.FINISHED, subject, detail, 0, 0);
    }
}
