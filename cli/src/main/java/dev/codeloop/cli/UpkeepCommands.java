package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.gc.CollectRuns;
import dev.codeloop.shared.operations.merge.MergeRuns;
import dev.codeloop.shared.operations.runs.CompareRuns;
import dev.codeloop.shared.operations.runs.TraceLineage;
import dev.codeloop.shared.operations.validate.ValidateRuns;
import dev.codeloop.shared.operations.validate.Validation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands of {@code codeloop runs} that concern several runs. */
final class UpkeepCommands {
    private UpkeepCommands() {}

    @Command(name = "compare", description = "Show what changed between two runs, and exit with 1 on a regression.")
    static final class Compare extends ProjectCommand {
        @Parameters(
                index = "0",
                arity = "0..1",
                paramLabel = "BASE",
                description = "The earlier run's id. Default: the run before RUN.")
        @Nullable
        String baseRunId;

        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "RUN",
                description = "The later run's id. Default: the latest run.")
        @Nullable
        String runId;

        @Option(names = "--limit", paramLabel = "N", description = "At most this many of each kind. Default: 20.")
        @Nullable
        Integer limit;

        @Override
        Result run(Invocation call, Session session) {
            return new CompareRuns()
                    .run(checked(new CompareRuns.Request(baseRunId, runId, limit), CompareRuns.Request.class), call);
        }

        @Override
        boolean sizeWasChosen() {
            return limit != null;
        }
    }

    @Command(
            name = "lineage",
            description = "List the runs that led to a run, and the files that changed between them.")
    static final class Trace extends ProjectCommand {
        @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest run.")
        @Nullable
        String runId;

        @Option(names = "--limit", paramLabel = "N", description = "At most this many runs. Default: 20.")
        @Nullable
        Integer limit;

        @Override
        Result run(Invocation call, Session session) {
            return new TraceLineage()
                    .run(checked(new TraceLineage.Request(runId, limit), TraceLineage.Request.class), call);
        }

        @Override
        boolean sizeWasChosen() {
            return limit != null;
        }
    }

    @Command(name = "validate", description = "Check that a run's files are whole and unchanged.")
    static final class Validate extends ProjectCommand {
        @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest run.")
        @Nullable
        String runId;

        @Option(names = "--all", description = "Check every run.")
        boolean all;

        @Option(names = "--level", paramLabel = "LEVEL", description = "basic, standard or strict. Default: standard.")
        Validation.Level level = Validation.Level.STANDARD;

        @Override
        Result run(Invocation call, Session session) {
            return new ValidateRuns().run(new ValidateRuns.Request(runId, all, level), call);
        }
    }

    @Command(name = "merge", description = "Join the shards of a run into one that can be gated.")
    static final class Merge extends ProjectCommand {
        @Parameters(
                arity = "1..*",
                paramLabel = "SHARD",
                description = "A run's id, latest, or a folder or zip file with runs in it.")
        List<String> shards = List.of();

        @Override
        Result run(Invocation call, Session session) {
            return new MergeRuns().run(new MergeRuns.Request(shards, session.workingDirectory()), call);
        }
    }

    @Command(name = "gc", description = "Remove old runs.")
    static final class Collect extends ProjectCommand {
        @Option(
                names = "--keep-runs",
                paramLabel = "N",
                description = "Remove all but the newest N. Default: retention.keep_runs.")
        @Nullable
        Integer keepRuns;

        @Option(
                names = "--max-age-days",
                paramLabel = "N",
                description = "Remove those older than N days. Default: retention.max_age_days.")
        @Nullable
        Integer maxAgeDays;

        @Option(names = "--dry-run", description = "Say what would be removed, and remove nothing.")
        boolean dryRun;

        @Override
        Result run(Invocation call, Session session) {
            return new CollectRuns()
                    .run(
                            checked(new CollectRuns.Request(keepRuns, maxAgeDays, dryRun), CollectRuns.Request.class),
                            call);
        }
    }
}
