package dev.codeloop.shared.operations.runs;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.evidence.history.RunComparer;
import dev.codeloop.shared.evidence.history.RunComparison;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import org.jspecify.annotations.Nullable;

/** Compares two runs' tests and metrics. */
public final class CompareRuns implements Operation<CompareRuns.Request, RunComparison> {
    public record Request(
            @Doc("Default: the run before run_id.")
            @Positional(label = "BASE", help = "The earlier run's id. Default: the run before RUN.")
            @Nullable
            String baseRunId,

            @Doc("Default: the latest run.")
            @Positional(label = "RUN", help = "The later run's id. Default: the latest run.")
            @Nullable
            String runId,

            @Doc("At most this many of each kind. Default: 20.") @Range(min = 1, max = 1_000_000) @Nullable
            Integer limit) {}

    @Override
    public RunComparison run(Request request, Invocation call) {
        var run = call.finishedRun(request.runId(), any -> true);
        var base = request.baseRunId() != null
                ? call.finishedRun(request.baseRunId(), any -> true)
                : RunComparer.runBefore(run, call.store());
        return RunComparer.compare(base, run, call.project().config())
                .withAtMost(requireNonNullElse(request.limit(), 20));
    }
}
