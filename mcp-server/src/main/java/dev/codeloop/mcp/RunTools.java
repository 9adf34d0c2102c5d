package dev.codeloop.mcp;

import dev.codeloop.shared.operations.diagnose.Diagnose;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.gatecheck.ResumableGateCheck;
import dev.codeloop.shared.operations.report.WriteReport;
import dev.codeloop.shared.operations.runs.CompareRuns;
import dev.codeloop.shared.operations.runs.ListRuns;
import dev.codeloop.shared.operations.runs.ReadLog;
import dev.codeloop.shared.operations.runs.ShowRun;
import dev.codeloop.shared.operations.verify.Verify;
import java.util.stream.Stream;

/** The tools that make a run, judge it, and read what runs have kept. */
final class RunTools {
    private RunTools() {}

    static Stream<McpTool<?>> all(Verify verify, ResumableGateCheck gate) {
        return Stream.of(
                McpTool.core(
                        "codeloop_verify",
                        "Verify",
                        Effect.RUNS,
                        Verify.Request.class,
                        verify,
                        "Build, lint and test the project; use after every change. Gives pass, fail, inconclusive or running, and the first issues with file and line."),
                McpTool.core(
                        "codeloop_diagnose",
                        "Diagnose",
                        Effect.READS,
                        Diagnose.Request.class,
                        new Diagnose(),
                        "List a run's issues by root cause, in repair order, each with file, line, repair task and rerun command."),
                McpTool.core(
                        "codeloop_gate_check",
                        "Gate check",
                        Effect.RUNS,
                        GateCheck.Request.class,
                        gate,
                        "Decide from a full verify of the current files whether the change is done. Call before saying so. Replays edited tests in a copy."),
                McpTool.core(
                        "codeloop_run_history",
                        "Run history",
                        Effect.READS,
                        ListRuns.Request.class,
                        new ListRuns(),
                        "List earlier runs, newest first, with status and test counts."),
                McpTool.optional(
                        "codeloop_describe_run",
                        "Describe run",
                        Effect.READS,
                        ShowRun.Request.class,
                        new ShowRun(),
                        "Show a run's steps, commit and toolchain versions."),
                McpTool.optional(
                        "codeloop_read_log",
                        "Read log",
                        Effect.READS,
                        ReadLog.Request.class,
                        new ReadLog(),
                        "Read part of a step's output, even while it runs. Use when diagnose is not enough."),
                McpTool.optional(
                        "codeloop_compare_runs",
                        "Compare runs",
                        Effect.READS,
                        CompareRuns.Request.class,
                        new CompareRuns(),
                        "List newly failing, fixed, added, removed and slower tests, and metric changes."),
                McpTool.optional(
                        "codeloop_generate_dev_report",
                        "Report",
                        Effect.RECORDS,
                        WriteReport.Request.class,
                        new WriteReport(),
                        "Write a run and its gate result as a report."));
    }
}
