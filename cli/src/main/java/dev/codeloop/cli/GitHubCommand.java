package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.github.GitHubSteps;
import java.util.function.BiFunction;

/** {@code codeloop github}, and the two steps of a job that come before it. */
final class GitHubCommand {

    private GitHubCommand() {}

    static CliCommand create() {
        return step(
                        command(
                                "github",
                                "Show a run on the pull request of a GitHub Actions job, and exit by the gate."),
                        GitHubSteps.PublishRequest.class,
                        GitHubSteps::publish)
                .withSubcommands(
                        step(
                                command("fetch-base", "Fetch the commit that the event's change is measured against."),
                                NoArguments.class,
                                (steps, request) -> steps.fetchBase()),
                        step(
                                command(
                                        "check",
                                        "Verify, diagnose and gate afresh, keeping the job's tokens from the project."),
                                GitHubSteps.CheckRequest.class,
                                GitHubSteps::check));
    }

    /** GitHub's runner reads the output, so workflow commands in it are escaped, except for the step's own. */
    private static <Q extends Record> CliCommand step(
            CliCommand command, Class<Q> request, BiFunction<GitHubSteps, Q, Result> work) {
        return command.withProgress()
                .takes(request)
                .runsOnProject(given -> OperationRunner.run(
                        given.in(given.process().inert()),
                        (parsed, call) -> work.apply(steps(parsed, call), parsed.options(request)),
                        false));
    }

    private static GitHubSteps steps(ParsedCommand parsed, Invocation call) {
        // The runner reads both streams, so with --json the workflow commands can go to stderr.
        var log = parsed.wantsJson() || parsed.wantsJsonLines()
                ? parsed.process().err()
                : parsed.process().out();
        return new GitHubSteps(call, log::printWorkflowCommand);
    }
}
