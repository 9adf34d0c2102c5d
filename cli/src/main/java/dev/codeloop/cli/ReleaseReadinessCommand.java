package dev.codeloop.cli;

import dev.codeloop.shared.operation.Invocation;
import dev.codeloop.shared.operation.NoArguments;
import dev.codeloop.shared.operation.ReleaseReadiness;
import dev.codeloop.shared.result.Result;
import picocli.CommandLine.Command;

/** {@code codeloop release-readiness}. */
@Command(name = "release-readiness", description = "Say whether every section, every platform and the gate hold.")
final class ReleaseReadinessCommand extends ProjectCommand {
    @Override
    Result run(Invocation call, Session session) {
        return new ReleaseReadiness().run(new NoArguments(), call);
    }
}
