package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.diagnose.Diagnose;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop diagnose}. */
@Command(name = "diagnose", description = "List a run's issues by root cause, first what to fix first.")
final class DiagnoseCommand extends ProjectCommand {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest run.")
    @Nullable
    String runId;

    @Option(
            names = "--focus",
            paramLabel = "FILE",
            description = "Only issues in or pointing at this file or folder. Repeatable.")
    List<String> focus = new ArrayList<>();

    @Option(names = "--limit", paramLabel = "N", description = "At most this many issues. Default: 20.")
    @Nullable
    Integer limit;

    @Override
    Result run(Invocation call, Session session) {
        var files = focus.stream().map(file -> asTyped(file, call, session)).toList();
        return new Diagnose().run(checked(new Diagnose.Request(runId, files, limit), Diagnose.Request.class), call);
    }

    @Override
    boolean sizeWasChosen() {
        return limit != null;
    }
}
