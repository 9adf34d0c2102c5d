package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.status.Next;
import picocli.CommandLine.Command;

/** {@code codeloop next}. */
@Command(name = "next", description = "Give the one next step towards a passed gate.")
final class NextCommand extends ProjectCommand {
    @Override
    Result run(Invocation call, Session session) {
        return new Next().run(new NoArguments(), call);
    }
}
