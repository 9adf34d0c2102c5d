package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.call.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code codeloop screens}. */
@Command(name = "screens", description = "Find the app's routes, in its source and by following its links.")
final class ScreensCommand extends ProjectCommand {
    @Option(names = "--skip-crawl", description = "Read only the source.")
    boolean skipCrawl;

    @Override
    Result run(Invocation call, Session session) {
        return new BrowserOperations("").screens(new BrowserOperations.ScreensRequest(skipCrawl), call);
    }
}
