package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.call.Invocation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop screenshot}. */
@Command(name = "screenshot", description = "Capture a page, and list what is wrong in it.")
final class ScreenshotCommand extends BrowserCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "URL",
            description = "A path in the app, or an address. Default: the page that interact is on.")
    @Nullable
    String url;

    @Option(names = "--screen", paramLabel = "NAME", description = "A configured screen, in place of URL.")
    @Nullable
    String screen;

    @Option(
            names = "--full-page",
            negatable = true,
            description = "The whole page, or only the viewport. Default: as configured.")
    @Nullable
    Boolean fullPage;

    @Override
    Result run(Invocation call, Session session) {
        return new BrowserOperations(pageOf(session))
                .screenshot(new BrowserOperations.ScreenshotRequest(url, screen, app, viewport, fullPage), call);
    }
}
