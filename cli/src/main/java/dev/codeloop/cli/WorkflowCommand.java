package dev.codeloop.cli;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.Happening;
import dev.codeloop.evals.input.Place;
import dev.codeloop.evals.workflow.Workflow;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop workflow}. */
@Command(name = "workflow", description = "Run the stages of a YAML file: prompts, commands and gates.")
final class WorkflowCommand extends AnsweringCommand {
    @Parameters(paramLabel = "FILE", description = "The workflow's YAML file.")
    Path file = Path.of("");

    @Option(names = "--only", paramLabel = "STAGE", split = ",", description = "Only these stages. Repeatable.")
    List<String> only = new ArrayList<>();

    @Option(names = "--skip", paramLabel = "STAGE", split = ",", description = "Leave these stages out. Repeatable.")
    List<String> skip = new ArrayList<>();

    @Override
    Answer run(Invocation call, Session session, Consumer<Happening> observer) {
        return Workflow.run(
                Place.open(session.workingDirectory(), file), new Workflow.Choice(only, skip), call, observer);
    }
}
