package dev.codeloop.shared.engine.verify;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.plan.ShardAssignment;
import dev.codeloop.shared.engine.workspace.InputRecord;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The runs of all shards of one plan on one tree, checked for completeness and sorted by shard. */
record ShardSet(List<StoredRun> runs) {

    /** @throws Problem naming what is missing or does not fit */
    static ShardSet of(List<StoredRun> given, Workspace here) {
        var byIndex = new TreeMap<Integer, StoredRun>();
        int count = shardOf(given.get(0)).count();
        var plan = planOf(given.get(0));
        // Shards that ran in this checkout have overwritten each other's ignored outputs. That does not make them
        // stale.
        var byTheShards = given.stream()
                .flatMap(run -> InputRecord.of(here.project(), run).stream())
                .flatMap(inputs -> inputs.written().stream())
                .collect(toSet());
        for (var run : given) {
            var shard = shardOf(run);
            if (shard.count() != count)
                throw refused(
                        run.id() + " is shard " + shard + ", and "
                                + given.get(0).id() + " is one of " + count,
                        "give the shards of one run");
            var other = byIndex.put(shard.index(), run);
            if (other != null && !other.id().equals(run.id()))
                throw refused(other.id() + " and " + run.id() + " are both shard " + shard, "give each shard once");
            var differing = here.validity(run).changed().stream()
                    .filter(path -> !byTheShards.contains(path))
                    .toList();
            if (!differing.isEmpty())
                throw refused(
                        "shard " + shard + " is of a different tree: " + Texts.some(differing, 3),
                        "merge in a checkout of the same commit, and keep the downloads outside it");
            if (!planOf(run).equals(plan)
                    || !run.manifest()
                            .codeloopVersion()
                            .equals(given.get(0).manifest().codeloopVersion()))
                throw refused(
                        "shard " + shard + " planned other steps than "
                                + given.get(0).id(),
                        "run every shard with the same CodeLoop and toolchains, on the same kind of system");
        }
        var missing = IntStream.rangeClosed(1, count)
                .filter(index -> !byIndex.containsKey(index))
                .mapToObj(index -> index + "/" + count)
                .toList();
        if (!missing.isEmpty())
            throw refused("the shard " + Texts.some(missing, 5) + " is missing", "run it, and give it too");
        var done = byIndex.values().stream()
                .flatMap(run -> run.steps().stream())
                .map(StepRecord::id)
                .collect(toSet());
        plan.steps().stream().filter(id -> !done.contains(id)).findFirst().ifPresent(id -> {
            throw refused("no shard ran the step " + id, "run the shards again");
        });
        return new ShardSet(List.copyOf(byIndex.values()));
    }

    private static Shard shardOf(StoredRun run) {
        var selection = run.manifest().selection();
        var shard = selection.shard();
        if (shard == null || !selection.equals(Selection.of(shard)))
            throw refused(
                    run.id() + " is no shard of every check", "make each with `verify --shard I/N`, and no filter");
        if (!run.manifest().status().hasVerdict())
            throw refused(
                    "shard " + shard + " is " + Texts.label(run.manifest().status()) + ", and has no verdict",
                    "run it again");
        return shard;
    }

    private static ShardAssignment planOf(StoredRun run) {
        return run.read(RunFile.PLAN, ShardAssignment.class);
    }

    private static Problem refused(String message, String hint) {
        return new Problem(Problem.Code.BAD_USAGE, message, hint);
    }
}
