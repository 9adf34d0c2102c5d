package dev.codeloop.shared.operations.runs;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import org.jspecify.annotations.Nullable;

/** Shows one run's steps, source and toolchains. */
public final class ShowRun implements Operation<ShowRun.Request, RunDetails> {
    public record Request(
            @Doc("Default: the latest run.")
            @Positional(label = "RUN", help = "A run's id. Default: the latest run.")
            @Nullable
            String runId) {}

    @Override
    public RunDetails run(Request request, Invocation call) {
        return RunDetails.of(call.store().find(request.runId(), any -> true));
    }
}
