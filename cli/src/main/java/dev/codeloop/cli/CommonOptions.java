package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command takes. */
final class CommonOptions {
    @Option(
            names = "--project",
            paramLabel = "DIR",
            description = "The project's root. Default: found from the current directory.")
    @Nullable
    String project;

    @Option(names = "--json", description = "Print one JSON document on stdout, and all else on stderr.")
    boolean json;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** @param origin where the project is looked for, if none is named */
    Invocation call(Path origin, Session session) {
        refuseOptionsOfParent();
        return Invocation.in(project == null ? origin : session.workingDirectory(), project, session.environment())
                .cancelledBy(session.cancellation());
    }

    /** In {@code keys --project DIR list}, picocli gives the option to {@code keys}, where it would go unheeded. */
    private void refuseOptionsOfParent() {
        if (command == null || command.parent() == null) return;
        var misplaced = command.parent().commandLine().getParseResult().matchedOptions();
        if (!misplaced.isEmpty())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    misplaced.get(0).longestName() + " stands before the command",
                    "put options after `" + command.qualifiedName() + "`");
    }
}
