package dev.codeloop.shared.operations.runs;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.util.ArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lists stored runs, newest first. */
public final class ListRuns implements Operation<ListRuns.Request, RunList> {
    public record Request(
            @Doc("At most this many runs. Default: 10.") @Range(min = 1, max = 100_000) @Nullable
            Integer limit,

            @Doc("Only runs made by this tool: verify or import.")
            @Flag(label = "NAME", help = "Only runs made by verify, or by import.")
            @Nullable
            String tool) {}

    private static final int DEFAULT_LIMIT = 10;

    @Override
    public RunList run(Request request, Invocation call) {
        var store = call.store();
        var tool = request.tool() == null ? null : request.tool().replaceFirst("^codeloop_", "");
        var runs = new ArrayList<RunList.Entry>();
        var damaged = new ArrayList<String>();
        store.directories()
                .filter(directory -> tool == null
                        || directory
                                .tryLoad()
                                .filter(run -> run.manifest().tool().equals(tool))
                                .isPresent())
                .limit(Objects.requireNonNullElse(request.limit(), DEFAULT_LIMIT))
                .forEach(directory -> directory
                        .tryLoad()
                        .ifPresentOrElse(
                                run -> runs.add(RunList.Entry.of(run.manifest())), () -> damaged.add(directory.id())));
        return new RunList(Math.max(store.count(), runs.size()), runs, damaged);
    }
}
