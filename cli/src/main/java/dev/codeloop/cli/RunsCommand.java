package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.operations.gc.RemoveOldRuns;
import dev.codeloop.shared.operations.merge.MergeRuns;
import dev.codeloop.shared.operations.runs.CompareRuns;
import dev.codeloop.shared.operations.runs.ListRuns;
import dev.codeloop.shared.operations.runs.ReadLog;
import dev.codeloop.shared.operations.runs.ShowRun;
import dev.codeloop.shared.operations.runs.TraceLineage;
import dev.codeloop.shared.operations.validate.ValidateRuns;

/** {@code codeloop runs}. */
final class RunsCommand {

    private RunsCommand() {}

    static CliCommand create() {
        return command("runs", "Browse, compare, check and remove stored runs.")
                .withSubcommands(
                        command("list", "List runs, newest first.")
                                .uncutWithLimit()
                                .calls(ListRuns.Request.class, new ListRuns()),
                        command("show", "Show a run's steps, source and toolchains.")
                                .calls(ShowRun.Request.class, new ShowRun()),
                        command("log", "Print a step's log.")
                                .uncutWithLimit()
                                .calls(ReadLog.Request.class, new ReadLog()),
                        command("compare", "Show what changed between two runs, and exit with 1 on a regression.")
                                .uncutWithLimit()
                                .calls(CompareRuns.Request.class, new CompareRuns()),
                        command("lineage", "List the runs that led to a run, and the files that changed between them.")
                                .uncutWithLimit()
                                .calls(TraceLineage.Request.class, new TraceLineage()),
                        command("validate", "Check that a run's files are whole and unchanged.")
                                .calls(ValidateRuns.Request.class, new ValidateRuns()),
                        command("merge", "Join the shards of a run into one that can be gated.")
                                .calls(MergeRuns.Request.class, new MergeRuns()),
                        command("gc", "Remove old runs.").calls(RemoveOldRuns.Request.class, new RemoveOldRuns()));
    }
}
