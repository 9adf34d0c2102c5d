package dev.codeloop.mcp;

import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.doctor.Doctor;
import dev.codeloop.shared.operations.init.Init;
import dev.codeloop.shared.operations.status.Next;
import dev.codeloop.shared.operations.status.Status;
import dev.codeloop.shared.operations.team.UsageCounters;
import java.util.stream.Stream;

/** The tools that set a project up and say where it stands. */
final class ProjectTools {
    private ProjectTools() {}

    static Stream<McpTool<?>> all() {
        return Stream.of(
                McpTool.optional(
                        "codeloop_check_workflow",
                        "Check workflow",
                        ToolEffect.READS,
                        NoArguments.class,
                        new Status(),
                        "List the evidence still owed before the change is done."),
                McpTool.optional(
                        "codeloop_recommend_action",
                        "Next step",
                        ToolEffect.READS,
                        NoArguments.class,
                        new Next(),
                        "Give the one next step towards a passed gate."),
                McpTool.optional(
                        "codeloop_flush_usage",
                        "Flush usage",
                        ToolEffect.FETCHES,
                        NoArguments.class,
                        UsageCounters::flush,
                        "Send queued usage counters to the team server, if the user opted in."),
                McpTool.optional(
                        "codeloop_init_project",
                        "Init project",
                        ToolEffect.RECORDS,
                        Init.Request.class,
                        new Init(),
                        "Add CodeLoop's server, rule and hooks to the project's agent settings."),
                McpTool.optional(
                        "codeloop_recommend_tool",
                        "Check toolchains",
                        ToolEffect.READS,
                        NoArguments.class,
                        new Doctor(),
                        "List the toolchains the project needs, and how to get what is missing. Use when verify is inconclusive."));
    }
}
