package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.runs.ListRuns;
import dev.codeloop.shared.operations.runs.ReadLog;
import dev.codeloop.shared.operations.runs.ShowRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop runs}. */
@Command(
        name = "runs",
        description = "Browse, compare, check and remove stored runs.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            RunsCommand.ListCommand.class,
            RunsCommand.ShowCommand.class,
            RunsCommand.LogCommand.class,
            UpkeepCommands.Compare.class,
            UpkeepCommands.Trace.class,
            UpkeepCommands.Validate.class,
            UpkeepCommands.Merge.class,
            UpkeepCommands.Collect.class
        })
final class RunsCommand {
    @Command(name = "list", description = "List runs, newest first.")
    static final class ListCommand extends ProjectCommand {
        @Option(names = "--limit", paramLabel = "N", description = "At most this many runs. Default: 10.")
        @Nullable
        Integer limit;

        @Option(names = "--tool", paramLabel = "NAME", description = "Only runs made by verify, or by import.")
        @Nullable
        String tool;

        @Override
        Result run(Invocation call, Session session) {
            return new ListRuns().run(checked(new ListRuns.Request(limit, tool), ListRuns.Request.class), call);
        }

        @Override
        boolean sizeWasChosen() {
            return limit != null;
        }
    }

    @Command(name = "show", description = "Show a run's steps, source and toolchains.")
    static final class ShowCommand extends ProjectCommand {
        @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest run.")
        @Nullable
        String runId;

        @Override
        Result run(Invocation call, Session session) {
            return new ShowRun().run(new ShowRun.Request(runId), call);
        }
    }

    @Command(name = "log", description = "Print a step's log.")
    static final class LogCommand extends ProjectCommand {
        @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest run.")
        @Nullable
        String runId;

        @Option(
                names = "--step",
                paramLabel = "ID",
                description = "The step. Default: the first that did not pass, else the last.")
        @Nullable
        String step;

        @Option(
                names = "--from-line",
                paramLabel = "N",
                description = "Start at this line. Default: the end of the log.")
        @Nullable
        Integer fromLine;

        @Option(names = "--limit", paramLabel = "N", description = "At most this many lines. Default: 200.")
        @Nullable
        Integer limit;

        @Override
        Result run(Invocation call, Session session) {
            return new ReadLog()
                    .run(checked(new ReadLog.Request(runId, step, fromLine, limit), ReadLog.Request.class), call);
        }

        @Override
        boolean sizeWasChosen() {
            return limit != null;
        }
    }
}
