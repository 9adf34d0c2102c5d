package dev.codeloop.evals.loop;

import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.job.JobResult.Stop;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * When a loop gives up.
 *
 * @param stall how many rounds in a row may end in a failure that was seen before
 * @param time the limit for the whole loop; it interrupts an agent, but not a gate check
 * @param costUsd checked between rounds, since an agent reports its cost only when it ends
 */
public record Limits(
        int rounds,
        int stall,
        Duration agentTimeout,
        @Nullable Duration time,
        @Nullable Double costUsd) {
    public static final int DEFAULT_ROUNDS = 5;
    public static final int DEFAULT_STALL = 2;

    Duration timeForAgent(Duration elapsed) {
        return time == null ? agentTimeout : Collections.min(List.of(agentTimeout, time.minus(elapsed)));
    }

    boolean isOutOfTime(Duration elapsed) {
        return time != null && elapsed.compareTo(time) >= 0;
    }

    Optional<Stop> reached(int roundsDone, int withoutProgress, Usage usage) {
        if (withoutProgress >= stall) return Optional.of(Stop.STALLED);
        if (roundsDone >= rounds) return Optional.of(Stop.MAX_ROUNDS);
        if (costUsd == null) return Optional.empty();
        var spent = usage.costUsd();
        return spent == null
                ? Optional.of(Stop.COST_UNKNOWN)
                : spent >= costUsd ? Optional.of(Stop.MAX_COST) : Optional.empty();
    }
}
