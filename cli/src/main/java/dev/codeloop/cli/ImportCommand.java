package dev.codeloop.cli;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.imports.Import;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code codeloop import}. */
@Command(name = "import", description = "Turn existing test, lint and coverage reports into a run.")
final class ImportCommand extends ProjectCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A report, or a glob of them. Its format is told from its content.")
    List<String> files = new ArrayList<>();

    @Override
    Result run(Invocation call, Session session) {
        return new Import().run(new Import.Request(files, session.workingDirectory()), call);
    }
}
