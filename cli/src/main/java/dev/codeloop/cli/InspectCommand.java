package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.inspect.Inspect;
import picocli.CommandLine.Command;

/** {@code codeloop inspect}. */
@Command(name = "inspect", description = "Print what verify would run, without running it.")
final class InspectCommand extends ProjectCommand {
    @Override
    Result run(Invocation call, Session session) {
        return new Inspect().run(new NoArguments(), call);
    }
}
