package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.workflow.Workflow;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.ExitCode;
import java.nio.file.Path;

/** {@code codeloop workflow}. */
final class WorkflowCommand {
    record Options(
            @Positional(label = "FILE", help = "The workflow's YAML file.")
            Path file) {}

    private WorkflowCommand() {}

    static CliCommand create() {
        return command("workflow", "Run the stages of a YAML file: prompts, commands and gates.")
                .withProgress()
                .takes(Options.class)
                .takes(Workflow.Choice.class)
                .runsOnProject(WorkflowCommand::run);
    }

    private static ExitCode run(ParsedCommand parsed) {
        var call = parsed.invocation();
        var file = YamlLocation.open(
                parsed.process().workingDirectory(),
                parsed.options(Options.class).file());
        return AnswerRunner.run(
                parsed, call, observer -> Workflow.run(file, parsed.options(Workflow.Choice.class), call, observer));
    }
}
