package dev.codeloop.mcp;

import dev.codeloop.shared.operations.design.DesignCompare;
import dev.codeloop.shared.operations.design.DesignSpec;
import dev.codeloop.shared.operations.visual.UpdateBaseline;
import dev.codeloop.shared.operations.visual.VisualAttribution;
import dev.codeloop.shared.operations.visual.VisualReview;
import java.util.stream.Stream;

/** The tools for baselines and designs. */
final class VisualTools {
    private VisualTools() {}

    static Stream<McpTool<?>> all() {
        return Stream.of(
                McpTool.optional(
                        "codeloop_visual_review",
                        "Visual review",
                        ToolEffect.READS,
                        VisualReview.Request.class,
                        new VisualReview(),
                        "Show changed screens: regions, elements, before/after images."),
                McpTool.optional(
                        "codeloop_update_baseline",
                        "Update baseline",
                        ToolEffect.REPLACES,
                        UpdateBaseline.Request.class,
                        new UpdateBaseline(),
                        "Accept intended screen changes as baselines, for a person's review."),
                McpTool.optional(
                        "codeloop_visual_attribution",
                        "Visual attribution",
                        ToolEffect.READS,
                        VisualAttribution.Request.class,
                        new VisualAttribution(),
                        "Find the run, commit and files that changed a screen."),
                McpTool.optional(
                        "codeloop_design_compare",
                        "Design compare",
                        ToolEffect.FETCHES,
                        DesignCompare.Request.class,
                        new DesignCompare(),
                        "Score screens against designs, worst first."),
                McpTool.optional(
                        "codeloop_generate_spec",
                        "Design tokens",
                        ToolEffect.FETCHES,
                        DesignSpec.Request.class,
                        new DesignSpec(),
                        "Write a Figma file's colours, type and spacing as tokens."));
    }
}
