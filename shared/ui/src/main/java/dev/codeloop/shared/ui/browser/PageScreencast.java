package dev.codeloop.shared.ui.browser;

import com.microsoft.playwright.ConsoleMessage;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.Screencast;
import com.microsoft.playwright.options.ScreenshotType;
import dev.codeloop.shared.evidence.screen.RecordingLog;
import dev.codeloop.shared.ui.surface.FrameSource;
import dev.codeloop.shared.ui.video.Recording;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Feeds a recording with a page's frames, console messages and responses. Playwright delivers them only while a call to
 * the browser is in progress.
 */
final class PageScreencast implements FrameSource {
    private final WebPage web;
    private final Recording recording;
    private final Consumer<ConsoleMessage> console;
    private final Consumer<Response> network;

    PageScreencast(WebPage web, Recording recording) {
        this.web = web;
        this.recording = recording;
        BiConsumer<RecordingLog.Kind, String> note =
                (kind, text) -> recording.note(recording.elapsedMs(), kind, web.forDisplay(text));
        this.console = message -> note.accept(RecordingLog.Kind.CONSOLE, message.type() + ": " + message.text());
        this.network = response -> note.accept(
                RecordingLog.Kind.NETWORK,
                response.request().method() + " " + response.url() + " " + response.status());
        web.page().onConsoleMessage(console);
        web.page().onResponse(network);
        web.callBrowser(() -> {
            addScreenshotFrame();
            return web.page()
                    .screencast()
                    .start(new Screencast.StartOptions()
                            .setSize(web.window().width(), web.window().height())
                            .setQuality(90)
                            .setOnFrame(frame -> recording.addFrame(frame.data())));
        });
    }

    @Override
    public void receiveFrames() {
        try {
            web.page().waitForTimeout(1);
        } catch (PlaywrightException ended) {
            // The next call reports that the page is gone.
        }
    }

    private void addScreenshotFrame() {
        recording.addFrame(web.page()
                .screenshot(new Page.ScreenshotOptions()
                        .setType(ScreenshotType.JPEG)
                        .setQuality(90)));
    }

    @Override
    public void close() {
        web.page().offConsoleMessage(console);
        web.page().offResponse(network);
        try {
            web.page().screencast().stop();
            addScreenshotFrame();
        } catch (PlaywrightException ended) {
            // The page is gone. The video is made from the frames so far.
        }
    }
}
