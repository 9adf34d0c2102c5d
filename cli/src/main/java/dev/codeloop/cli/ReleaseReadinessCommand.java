package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.release.ReleaseReadiness;
import picocli.CommandLine.Command;

/** {@code codeloop release-readiness}. */
@Command(name = "release-readiness", description = "Say whether every section, every platform and the gate hold.")
final class ReleaseReadinessCommand extends ProjectCommand {
    @Override
    Result run(Invocation call, Session session) {
        return new ReleaseReadiness().run(new NoArguments(), call);
    }
}
