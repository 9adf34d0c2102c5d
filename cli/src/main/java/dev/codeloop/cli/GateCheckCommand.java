package dev.codeloop.cli;

import dev.codeloop.shared.operation.GateCheck;
import dev.codeloop.shared.operation.Invocation;
import dev.codeloop.shared.project.Preset;
import dev.codeloop.shared.result.Result;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop gate-check}. */
@Command(name = "gate-check", description = "Decide from a run's evidence whether the change is done.")
final class GateCheckCommand extends ProjectCommand {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest full run.")
    @Nullable
    String runId;

    @Option(
            names = "--base",
            paramLabel = "REF",
            description = "What the change is measured against. Default: the agent's session, else the merge base.")
    @Nullable
    String base;

    @Option(
            names = "--preset",
            paramLabel = "PRESET",
            description = "lenient, standard or strict. Default: the configured one.")
    @Nullable
    Preset preset;

    @Option(
            names = "--spec",
            paramLabel = "FILE",
            description = "A Markdown spec whose acceptance criteria must be proved.")
    @Nullable
    String spec;

    @Option(
            names = "--acceptance",
            paramLabel = "FILE",
            description = "A Markdown checklist whose items must be proved.")
    @Nullable
    String acceptance;

    @Option(
            names = "--waive",
            paramLabel = "ID",
            split = ",",
            description = "Accept this integrity finding, for this check. Repeatable.")
    List<String> waived = new ArrayList<>();

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why the waived findings are right.")
    @Nullable
    String reason;

    @Override
    Result run(Invocation call, Session session) {
        try (var progress = Progress.forSession(session, false)) {
            return GateCheck.forPersonWaiving(waived, reason)
                    .run(
                            new GateCheck.Request(
                                    runId, base, preset, located(spec, session), located(acceptance, session)),
                            call.observedBy(progress));
        }
    }

    /** From the current directory if the file is there, as a shell completes it; else from the project's root. */
    static @Nullable String located(@Nullable String path, Session session) {
        if (path == null) return null;
        var file = new File(session.workingDirectory().toFile(), path);
        return file.isFile() ? file.getPath() : path;
    }
}
