package dev.codeloop.evals.job;

import dev.codeloop.evals.agent.Usage;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a job's timeline.
 *
 * @param name the stage's; in a loop, {@code agent} or {@code gate}
 * @param round counted from 1; 0 for a loop's gate check before its first round
 * @param toolCalls how many, where the agent reports them
 * @param runId the run that a gate check judged
 * @param evidence the folder with its output and its diffs
 */
public record TimelineEntry(
        String name,
        int round,
        Kind kind,
        Status status,
        String summary,
        Instant startedAt,
        long durationMs,
        int filesChanged,
        @Nullable Usage usage,
        @Nullable Integer toolCalls,
        @Nullable String runId,
        String evidence) {
    /** What ran. */
    public enum Kind {
        AGENT,
        COMMAND,
        GATE
    }

    /** An agent that exits normally is {@code FINISHED}; only a check can be {@code PASSED}. */
    public enum Status {
        PASSED,
        FAILED,
        FINISHED,
        CRASHED,
        TIMED_OUT
    }

    public boolean succeeded() {
        return status == Status.PASSED || status == Status.FINISHED;
    }
}
