package dev.codeloop.evals.agent;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One run of an agent.
 *
 * @param reason how it ended
 * @param durationMs absent for a recorded trajectory
 */
public record AgentRun(
        Status status,
        String reason,
        Instant startedAt,
        @Nullable Long durationMs,
        Transcript transcript) {
    /** {@code FINISHED} does not mean that the answer is right. */
    public enum Status {
        FINISHED,
        CRASHED,
        TIMED_OUT
    }

    public static AgentRun recorded(Transcript transcript) {
        var now = Instant.ofEpochMilli(System.currentTimeMillis());
        return transcript.failure() == null
                ? new AgentRun(Status.FINISHED, "was recorded", now, null, transcript)
                : new AgentRun(Status.CRASHED, "reported a failure: " + transcript.failure(), now, null, transcript);
    }

    public boolean finished() {
        return status == Status.FINISHED;
    }
}
