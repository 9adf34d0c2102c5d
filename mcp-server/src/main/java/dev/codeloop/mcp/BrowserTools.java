package dev.codeloop.mcp;

import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.recording.RecordingOperations;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** The tools that use the background browser. Each server has a page of its own there. */
final class BrowserTools {
    private BrowserTools() {}

    static Stream<McpTool<?>> all() {
        var session = "mcp-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
        var browser = new BrowserOperations(session);
        var recorder = new RecordingOperations(session);
        return Stream.of(
                McpTool.optional(
                        "codeloop_capture_screenshot",
                        "Screenshot",
                        ToolEffect.RUNS,
                        BrowserOperations.ScreenshotRequest.class,
                        browser::screenshot,
                        "See a page of the app, with its errors and accessibility faults."),
                McpTool.optional(
                        "codeloop_interact",
                        "Interact",
                        ToolEffect.RUNS,
                        BrowserOperations.InteractRequest.class,
                        browser::interact,
                        "Use the app; its state persists between calls. Name each target by role and name, label, text or selector. Returns the accessibility tree and new errors."),
                McpTool.optional(
                        "codeloop_discover_screens",
                        "Discover screens",
                        ToolEffect.RUNS,
                        BrowserOperations.ScreensRequest.class,
                        browser::screens,
                        "Find the app's routes."),
                McpTool.optional(
                        "codeloop_list_env_presets",
                        "Presets",
                        ToolEffect.READS,
                        NoArguments.class,
                        BrowserOperations::presets,
                        "List devices, colour schemes and networks."),
                McpTool.optional(
                        "codeloop_start_recording",
                        "Start recording",
                        ToolEffect.RUNS,
                        RecordingOperations.StartRequest.class,
                        recorder::start,
                        "Record what interact does."),
                McpTool.optional(
                        "codeloop_stop_recording",
                        "Stop recording",
                        ToolEffect.RECORDS,
                        NoArguments.class,
                        recorder::stop,
                        "Write the video and its log."),
                McpTool.optional(
                        "codeloop_record_interaction",
                        "Save flow",
                        ToolEffect.RECORDS,
                        RecordingOperations.FlowRequest.class,
                        RecordingOperations::saveFlow,
                        "Save a recording as a flow that verify replays."),
                McpTool.optional(
                        "codeloop_interaction_replay",
                        "Replay",
                        ToolEffect.RECORDS,
                        RecordingOperations.ReplayRequest.class,
                        RecordingOperations::replay,
                        "See a recording's key frames, and deviations from a flow."));
    }
}
