package dev.codeloop.shared.operations.gc;

import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Removes old runs, using the request's limits or else the configured ones. */
public final class RemoveOldRuns implements Operation<RemoveOldRuns.Request, RemovedRuns> {
    public record Request(
            @Flag(name = "--keep-runs", help = "Remove all but the newest N. Default: retention.keep_runs.")
            @Range(min = 1, max = 1_000_000)
            @Nullable
            Integer keep,

            @Flag(name = "--max-age-days", help = "Remove those older than N days. Default: retention.max_age_days.")
            @Range(min = 0, max = 100_000)
            @Nullable
            Integer olderThan,

            @Flag(help = "Say what would be removed, and remove nothing.")
            boolean dryRun) {}

    @Override
    public RemovedRuns run(Request request, Invocation call) {
        var limits = request.keep() == null && request.olderThan() == null
                ? call.project().config().retention()
                : new Config.RetentionSettings(request.keep(), request.olderThan());
        if (limits == null || (limits.keepRuns() == null && limits.maxAgeDays() == null))
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "nothing says which runs to remove",
                    "give --keep-runs N or --max-age-days DAYS, or set retention in " + Config.PATH);
        return new Retention(call.store()).removeExpired(limits, Instant.now(), request.dryRun());
    }
}
