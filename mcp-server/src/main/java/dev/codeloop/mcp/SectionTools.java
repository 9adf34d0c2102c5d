package dev.codeloop.mcp;

import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.prompt.Prompts;
import dev.codeloop.shared.operations.release.ReleaseReadiness;
import dev.codeloop.shared.operations.sections.IntegrationCheck;
import dev.codeloop.shared.operations.sections.Sections;
import dev.codeloop.shared.operations.verify.Verify;
import java.util.stream.Stream;

/** The tools for sections, releases and prompts. */
final class SectionTools {
    private SectionTools() {}

    static Stream<McpTool<?>> all(Verify verify) {
        return Stream.of(
                McpTool.optional(
                        "codeloop_section_status",
                        "Sections",
                        ToolEffect.READS,
                        NoArguments.class,
                        Sections::status,
                        "Give the status of each section in docs/specs/_master.md, and the next. A gate_check with its acceptance_path completes one."),
                McpTool.optional(
                        "codeloop_integration_check",
                        "Check sections",
                        ToolEffect.RUNS,
                        NoArguments.class,
                        new IntegrationCheck(verify),
                        "Verify the completed sections together, on the current files."),
                McpTool.optional(
                        "codeloop_replan",
                        "Replan",
                        ToolEffect.READS,
                        NoArguments.class,
                        Sections::replan,
                        "List edited specs, and what they reopen."),
                McpTool.optional(
                        "codeloop_release_readiness",
                        "Release",
                        ToolEffect.READS,
                        NoArguments.class,
                        new ReleaseReadiness(),
                        "Say whether every section, platform and the gate hold on the current files."),
                McpTool.optional(
                        "codeloop_list_prompts",
                        "Prompts",
                        ToolEffect.READS,
                        NoArguments.class,
                        Prompts::list,
                        "List the prompt templates."),
                McpTool.optional(
                        "codeloop_get_prompt",
                        "Prompt",
                        ToolEffect.READS,
                        Prompts.Request.class,
                        Prompts::get,
                        "Fill a prompt from the evidence."));
    }
}
