package dev.codeloop.evals;

/**
 * A piece of work began or ended. These come one at a time, from any thread.
 *
 * @param subject the round, stage or attempt
 * @param done how many of {@code total} have ended; both are 0 where the total is not known
 */
public record Happening(Kind event, String subject, String detail, int done, int total) {
    /** Work whose stored result stands is {@code REUSED}, with no start. */
    public enum Kind {
        STARTED,
        FINISHED,
        REUSED
    }

    public static Happening started(String subject, String detail) {
        return new Happening(Kind.STARTED, subject, detail, 0, 0);
    }

    public static Happening finished(String subject, String detail) {
        return new Happening(Kind.FINISHED, subject, detail, 0, 0);
    }
}
