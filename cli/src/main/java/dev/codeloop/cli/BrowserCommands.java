package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.recording.RecordingOperations;

/** The commands that use the background browser, apart from {@link InteractCommand}. */
final class BrowserCommands {

    private BrowserCommands() {}

    static CliCommand screenshot() {
        return command("screenshot", "Capture a page, and list what is wrong in it.")
                .takes(PageOptions.class)
                .takes(BrowserOperations.ScreenshotRequest.class)
                .calls((parsed, call) -> new BrowserOperations(PageOptions.sessionOf(parsed))
                        .screenshot(parsed.options(BrowserOperations.ScreenshotRequest.class), call));
    }

    static CliCommand screens() {
        return command("screens", "Find the app's routes, in its source and by following its links.")
                .calls(BrowserOperations.ScreensRequest.class, new BrowserOperations("")::screens);
    }

    static CliCommand presets() {
        return command("presets", "List the devices, colour schemes and networks that a viewport can have.")
                .calls(NoArguments.class, BrowserOperations::presets);
    }

    static CliCommand record() {
        return command("record", "Record what interact does, as a video and as a flow.")
                .withSubcommands(
                        command("start", "Start recording the page.")
                                .takes(PageOptions.class)
                                .takes(RecordingOperations.StartRequest.class)
                                .calls((parsed, call) -> recorder(parsed)
                                        .start(parsed.options(RecordingOperations.StartRequest.class), call)),
                        command("stop", "Stop, and write the video and its log.")
                                .takes(PageOptions.class)
                                .calls((parsed, call) -> recorder(parsed).stop(new NoArguments(), call)),
                        command("flow", "Save a recording's actions as a flow, which verify replays.")
                                .calls(RecordingOperations.FlowRequest.class, RecordingOperations::saveFlow));
    }

    private static RecordingOperations recorder(ParsedCommand parsed) {
        return new RecordingOperations(PageOptions.sessionOf(parsed));
    }

    static CliCommand replay() {
        return command("replay", "Show a recording's key frames beside its log, and how it departs from a flow.")
                .calls(RecordingOperations.ReplayRequest.class, RecordingOperations::replay);
    }
}
