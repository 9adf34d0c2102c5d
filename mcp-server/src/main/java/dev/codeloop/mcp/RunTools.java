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

/** The tools that make a run, gate it, and read stored runs. */
final class RunTools {
    private RunTools() {}

    static Stream<McpTool<?>> all(Verify verify, ResumableGateCheck gate) {
        return Stream.of(
                McpTool.core(
                        "codeloop_verify",
                        "Verify",
                        ToolEffect.RUNS,
                        Verify.Request.class,
                        verify,
                        "Build, lint and test the project; use after every change. Gives pass, fail, inconclusive or running, and the first issues with file and line."),
                McpTool.core(
                        "codeloop_diagnose",
                        "Diagnose",
                        ToolEffect.READS,
                        Diagnose.Request.class,
                        new Diagnose(),
                        "List a run's issues by root cause, in repair order, each with file, line, repair task and rerun command."),
                McpTool.core(
                        "codeloop_gate_check",
                        "Gate check",
                        ToolEffect.RUNS,
                        GateCheck.Request.class,
                        gate,
                        "Decide from a full verify of the current files whether the change is done. Call before saying so. Replays edited tests in a copy."),
                McpTool.core(
                        "codeloop_run_history",
                        "Run history",
                        ToolEffect.READS,
                        ListRuns.Request.class,
                        new ListRuns(),
                        "List earlier runs, newest first, with status and test counts."),
                McpTool.optional(
                        "codeloop_describe_run",
                        "Describe run",
                        ToolEffect.READS,
                        ShowRun.Request.class,
                        new ShowRun(),
                        "Show a run's steps, commit and toolchain versions."),
                McpTool.optional(
                        "codeloop_read_log",
                        "Read log",
                        ToolEffect.READS,
                        ReadLog.Request.class,
                        new ReadLog(),
                        "Read part of a step's output, even while it runs. Use when diagnose is not enough."),
                McpTool.optional(
                        "codeloop_compare_runs",
                        "Compare runs",
                        ToolEffect.READS,
                        CompareRuns.Request.class,
                        new CompareRuns(),
                        "List newly failing, fixed, added, removed and slower tests, and metric changes."),
                McpTool.optional(
                        "codeloop_generate_dev_report",
                        "Report",
                        ToolEffect.RECORDS,
                        WriteReport.Request.class,
                        new WriteReport(),
                        "Write a run and its gate result as a report."));
    }
}
