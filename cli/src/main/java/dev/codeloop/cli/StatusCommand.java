package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.status.Status;
import picocli.CommandLine.Command;

/** {@code codeloop status}. */
@Command(name = "status", description = "Say whether the evidence is current, and list what is still owed.")
final class StatusCommand extends ProjectCommand {
    @Override
    Result run(Invocation call, Session session) {
        return new Status().run(new NoArguments(), call);
    }
}
