package dev.codeloop.evals.attempt;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.agent.AgentRun;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.evals.workspace.Change;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code attempt.json}: what an agent did, before anything is checked.
 *
 * @param changes null for a recorded trajectory
 * @param ignored changes to files that git ignores, which are listed without their content
 * @param patch null for a recorded trajectory, and if the changes are too large to keep
 */
public record Attempt(
        int schemaVersion,
        String scenario,
        String profile,
        int repeat,
        String fingerprint,
        long timeoutMs,
        AgentRun run,
        @Nullable List<Change> changes,
        List<Change> ignored,
        @Nullable Patch patch) {
    static final int SCHEMA_VERSION = 1;
    static final String FILE = "attempt.json";

    static Attempt of(
            Slot slot, AgentRun run, @Nullable List<Change> changes, List<Change> ignored, @Nullable Patch patch) {
        return new Attempt(
                SCHEMA_VERSION,
                slot.scenario().id(),
                slot.profile().name(),
                slot.repeat(),
                slot.fingerprint(),
                slot.timeout().toMillis(),
                run,
                changes,
                ignored,
                patch);
    }

    /** Whether the attempt would have ended the same way with this timeout. */
    boolean isValidUnder(Duration limit) {
        if (limit.toMillis() == timeoutMs) return true;
        return run.status() == AgentRun.Status.TIMED_OUT
                ? limit.toMillis() < timeoutMs
                : requireNonNullElse(run.durationMs(), 0L) <= limit.toMillis();
    }
}
