package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.badge.WriteBadge;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop badge}. */
@Command(name = "badge", description = "Write a README badge with the gate's verdict and score.")
final class BadgeCommand extends LongCommand {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest full run.")
    @Nullable
    String runId;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "An .svg, or a .json for a shields.io endpoint.")
    Path out = Path.of("");

    @Override
    Result run(Invocation call, Session session) {
        try (var progress = progress(session)) {
            return new WriteBadge()
                    .run(
                            new WriteBadge.Request(
                                    runId, session.workingDirectory().resolve(out)),
                            call.observedBy(progress));
        }
    }
}
