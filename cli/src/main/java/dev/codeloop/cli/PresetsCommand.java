package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.browser.BrowserOperations;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import picocli.CommandLine.Command;

/** {@code codeloop presets}. */
@Command(name = "presets", description = "List the devices, colour schemes and networks that a viewport can have.")
final class PresetsCommand extends ProjectCommand {
    @Override
    Result run(Invocation call, Session session) {
        return BrowserOperations.presets(new NoArguments(), call);
    }
}
