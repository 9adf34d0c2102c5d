package dev.codeloop.shared.operations.runs;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a run's parents, and says which files changed at each step. */
public final class TraceLineage implements Operation<TraceLineage.Request, Lineage> {
    public record Request(
            @Positional(label = "RUN", help = "A run's id. Default: the latest run.") @Nullable
            String runId,

            @Flag(help = "At most this many runs. Default: 20.") @Range(min = 1, max = 100_000) @Nullable
            Integer limit) {}

    private static final int NAMED_FILES = 5;

    @Override
    public Lineage run(Request request, Invocation call) {
        var entries = new ArrayList<Lineage.Entry>();
        var run = call.store().find(request.runId(), any -> true);
        while (true) {
            var manifest = run.manifest();
            var parentId = manifest.parentRunId();
            // Search only earlier runs, so that an edited manifest cannot cause an endless loop.
            var parent = call.store()
                    .before(run.id())
                    .filter(directory -> directory.id().equals(parentId))
                    .findFirst()
                    .flatMap(RunDirectory::tryLoad);
            var changed = parent.isEmpty() ? Optional.<List<String>>empty() : changedFiles(parent.get(), run);
            entries.add(new Lineage.Entry(
                    run.id(),
                    manifest.status(),
                    manifest.startedAt(),
                    TestCounts.ofSteps(manifest.steps()),
                    manifest.source().commit(),
                    changed.map(files -> files.stream().limit(NAMED_FILES).toList())
                            .orElse(null),
                    changed.map(List::size).orElse(0)));
            if (parent.isEmpty() || entries.size() == requireNonNullElse(request.limit(), 20))
                return new Lineage(entries, parentId, parentId != null && parent.isEmpty());
            run = parent.get();
        }
    }

    private static Optional<List<String>> changedFiles(StoredRun parent, StoredRun run) {
        try {
            var before = parent.tree().files();
            var after = run.tree().files();
            return Optional.of(Stream.concat(before.keySet().stream(), after.keySet().stream())
                    .distinct()
                    .filter(path -> !Objects.equals(before.get(path), after.get(path)))
                    .sorted()
                    .toList());
        } catch (Problem noTree) {
            return Optional.empty();
        }
    }
}
