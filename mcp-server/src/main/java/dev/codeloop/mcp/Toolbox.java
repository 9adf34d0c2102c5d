package dev.codeloop.mcp;

import static dev.codeloop.mcp.Effect.READS;
import static dev.codeloop.mcp.Effect.RECORDS;
import static dev.codeloop.mcp.Effect.RUNS;
import static dev.codeloop.mcp.ToolSet.ALL;
import static dev.codeloop.mcp.ToolSet.CORE;

import dev.codeloop.shared.operation.CompareRuns;
import dev.codeloop.shared.operation.DesignCompare;
import dev.codeloop.shared.operation.DesignSpec;
import dev.codeloop.shared.operation.Diagnose;
import dev.codeloop.shared.operation.Doctor;
import dev.codeloop.shared.operation.GateCheck;
import dev.codeloop.shared.operation.Init;
import dev.codeloop.shared.operation.ListRuns;
import dev.codeloop.shared.operation.Next;
import dev.codeloop.shared.operation.NoArguments;
import dev.codeloop.shared.operation.PatientGate;
import dev.codeloop.shared.operation.ReadLog;
import dev.codeloop.shared.operation.ShowRun;
import dev.codeloop.shared.operation.Status;
import dev.codeloop.shared.operation.UpdateBaseline;
import dev.codeloop.shared.operation.UsageCounters;
import dev.codeloop.shared.operation.Verify;
import dev.codeloop.shared.operation.VisualAttribution;
import dev.codeloop.shared.operation.VisualReview;
import dev.codeloop.shared.operation.WriteReport;
import java.util.List;
import java.util.stream.Stream;

/** Every tool, and what an agent is told about them. Closing it ends the runs that were left going. */
final class Toolbox implements AutoCloseable {
    static final String SERVER_NAME = "codeloop";

    static final String INSTRUCTIONS = """
            CodeLoop runs this project's own build, lint and tests, and decides from the evidence whether a change is done.
            1. After changing code, call codeloop_verify. Edit nothing while it runs. If its status is 'running', call it again with the run_id.
            2. On 'fail', repair the first issue and verify again; codeloop_diagnose lists them all. 'inconclusive' is not a pass: do what the result suggests.
            3. Before saying that the work is done, call codeloop_gate_check. Any edit after a verify makes its evidence stale.
            Repair the code: never skip, delete or weaken a test, or relax the configuration, to get a pass. \
            If the gate says 'blocked', or you cannot make it pass, stop and tell the user what still fails.
            When you work outside the workspace's root (another worktree, say), give an absolute project_dir in every call.""";

    private final PatientGate gate = new PatientGate();
    private final Verify verify = new Verify(gate);
    private final List<McpTool<?>> tools;

    Toolbox(ToolSet offered) {
        tools = Stream.of(all(), SectionTools.all(verify), BrowserTools.all())
                .<McpTool<?>>flatMap(group -> group)
                .filter(tool -> offered.includes(tool.set()))
                .toList();
    }

    private Stream<McpTool<?>> all() {
        return Stream.of(
                new McpTool<>(
                        "codeloop_verify",
                        "Verify",
                        CORE,
                        RUNS,
                        Verify.Request.class,
                        verify,
                        "Build, lint and test the project; use after every change. Gives pass, fail, inconclusive or running, and the first issues with file and line."),
                new McpTool<>(
                        "codeloop_diagnose",
                        "Diagnose",
                        CORE,
                        READS,
                        Diagnose.Request.class,
                        new Diagnose(),
                        "List a run's issues by root cause, in repair order, each with file, line, repair task and rerun command."),
                new McpTool<>(
                        "codeloop_gate_check",
                        "Gate check",
                        CORE,
                        RUNS,
                        GateCheck.Request.class,
                        gate,
                        "Decide from a full verify of the current files whether the change is done. Call before saying so. Replays edited tests in a copy."),
                new McpTool<>(
                        "codeloop_run_history",
                        "Run history",
                        CORE,
                        READS,
                        ListRuns.Request.class,
                        new ListRuns(),
                        "List earlier runs, newest first, with status and test counts."),
                new McpTool<>(
                        "codeloop_describe_run",
                        "Describe run",
                        ALL,
                        READS,
                        ShowRun.Request.class,
                        new ShowRun(),
                        "Show a run's steps, commit and toolchain versions."),
                new McpTool<>(
                        "codeloop_read_log",
                        "Read log",
                        ALL,
                        READS,
                        ReadLog.Request.class,
                        new ReadLog(),
                        "Read part of a step's output, even while it runs. Use when diagnose is not enough."),
                new McpTool<>(
                        "codeloop_compare_runs",
                        "Compare runs",
                        ALL,
                        READS,
                        CompareRuns.Request.class,
                        new CompareRuns(),
                        "List newly failing, fixed, added, removed and slower tests, and metric changes."),
                new McpTool<>(
                        "codeloop_generate_dev_report",
                        "Report",
                        ALL,
                        RECORDS,
                        WriteReport.Request.class,
                        new WriteReport(),
                        "Write a run and its gate result as a report."),
                new McpTool<>(
                        "codeloop_visual_review",
                        "Visual review",
                        ALL,
                        READS,
                        VisualReview.Request.class,
                        new VisualReview(),
                        "Show changed screens: regions, elements, before/after images."),
                new McpTool<>(
                        "codeloop_update_baseline",
                        "Update baseline",
                        ALL,
                        Effect.REPLACES,
                        UpdateBaseline.Request.class,
                        new UpdateBaseline(),
                        "Accept intended screen changes as baselines, for a person's review."),
                new McpTool<>(
                        "codeloop_visual_attribution",
                        "Visual attribution",
                        ALL,
                        READS,
                        VisualAttribution.Request.class,
                        new VisualAttribution(),
                        "Find the run, commit and files that changed a screen."),
                new McpTool<>(
                        "codeloop_design_compare",
                        "Design compare",
                        ALL,
                        Effect.FETCHES,
                        DesignCompare.Request.class,
                        new DesignCompare(),
                        "Score screens against designs, worst first."),
                new McpTool<>(
                        "codeloop_generate_spec",
                        "Design tokens",
                        ALL,
                        Effect.FETCHES,
                        DesignSpec.Request.class,
                        new DesignSpec(),
                        "Write a Figma file's colours, type and spacing as tokens."),
                new McpTool<>(
                        "codeloop_check_workflow",
                        "Check workflow",
                        ALL,
                        READS,
                        NoArguments.class,
                        new Status(),
                        "List the evidence still owed before the change is done."),
                new McpTool<>(
                        "codeloop_recommend_action",
                        "Next step",
                        ALL,
                        READS,
                        NoArguments.class,
                        new Next(),
                        "Give the one next step towards a passed gate."),
                McpTool.optional(
                        "flush_usage",
                        "Flush usage",
                        Effect.FETCHES,
                        NoArguments.class,
                        UsageCounters::flush,
                        "Send queued usage counters to the team server, if the user opted in."),
                new McpTool<>(
                        "codeloop_init_project",
                        "Init project",
                        ALL,
                        RECORDS,
                        Init.Request.class,
                        new Init(),
                        "Add CodeLoop's server, rule and hooks to the project's agent settings."),
                new McpTool<>(
                        "codeloop_recommend_tool",
                        "Check toolchains",
                        ALL,
                        READS,
                        NoArguments.class,
                        new Doctor(),
                        "List the toolchains the project needs, and how to get what is missing. Use when verify is inconclusive."));
    }

    List<McpTool<?>> tools() {
        return tools;
    }

    List<String> names() {
        return tools.stream().map(McpTool::name).toList();
    }

    @Override
    public void close() {
        verify.close();
    }
}
