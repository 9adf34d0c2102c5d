package dev.codeloop.mcp;

import dev.codeloop.shared.operation.IntegrationCheck;
import dev.codeloop.shared.operation.NoArguments;
import dev.codeloop.shared.operation.Operation;
import dev.codeloop.shared.operation.Prompts;
import dev.codeloop.shared.operation.ReleaseReadiness;
import dev.codeloop.shared.operation.Sections;
import dev.codeloop.shared.operation.Verify;
import java.util.stream.Stream;

/** The tools for sections, releases and prompts. */
final class SectionTools {
    private SectionTools() {}

    static Stream<McpTool<?>> all(Verify verify) {
        return Stream.of(
                reading(
                        "section_status",
                        "Sections",
                        Sections::status,
                        "Give the status of each section in docs/specs/_master.md, and the next. A gate_check with its acceptance_path completes one."),
                McpTool.optional(
                        "integration_check",
                        "Check sections",
                        Effect.RUNS,
                        NoArguments.class,
                        new IntegrationCheck(verify),
                        "Verify the completed sections together, on the current files."),
                reading("replan", "Replan", Sections::replan, "List edited specs, and what they reopen."),
                reading(
                        "release_readiness",
                        "Release",
                        new ReleaseReadiness(),
                        "Say whether every section, platform and the gate hold on the current files."),
                reading("list_prompts", "Prompts", Prompts::list, "List the prompt templates."),
                McpTool.optional(
                        "get_prompt",
                        "Prompt",
                        Effect.READS,
                        Prompts.Request.class,
                        Prompts::get,
                        "Fill a prompt from the evidence."));
    }

    private static McpTool<NoArguments> reading(
            String name, String title, Operation<NoArguments, ?> operation, String description) {
        return McpTool.optional(name, title, Effect.READS, NoArguments.class, operation, description);
    }
}
