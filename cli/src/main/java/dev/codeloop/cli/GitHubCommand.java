package dev.codeloop.cli;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.github.GitHubSteps;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop github}, and the two steps that lead up to it. */
@Command(
        name = "github",
        description = "Show a run on the pull request of a GitHub Actions job, and exit by the gate.",
        subcommands = {GitHubCommand.FetchBase.class, GitHubCommand.Check.class})
final class GitHubCommand extends JobCommand {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest full run.")
    @Nullable
    String runId;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Tells apart several jobs on one project, as in a matrix.")
    @Nullable
    String name;

    @Option(names = "--no-comment", description = "Leave the pull request's comments alone.")
    boolean noComment;

    @Option(
            names = "--comment-author",
            paramLabel = "LOGIN",
            description = "Who an app's token posts as. Default: ${DEFAULT-VALUE}.")
    String author = "github-actions[bot]";

    @Option(
            names = "--waiver-label",
            paramLabel = "NAME",
            description = "The label that waives findings; empty for none. Default: ${DEFAULT-VALUE}.")
    String label = "codeloop-waive";

    @Option(
            names = "--badge-branch",
            paramLabel = "BRANCH",
            description = "On the default branch, commit the badge to this one.")
    String badgeBranch = "";

    @Option(names = "--no-verdict", description = "Say that the checks could not be carried out, and exit with 3.")
    boolean noVerdict;

    @Override
    Result run(GitHubSteps steps) {
        return steps.publish(
                new GitHubSteps.Publication(runId, noVerdict, name, !noComment, author, label, badgeBranch));
    }

    @Command(name = "fetch-base", description = "Fetch the commit that the event's change is measured against.")
    static final class FetchBase extends JobCommand {
        @Override
        Result run(GitHubSteps steps) {
            return steps.fetchBase();
        }
    }

    @Command(
            name = "check",
            description = "Verify, diagnose and gate afresh, keeping the job's tokens from the project.")
    static final class Check extends JobCommand {
        // The default would be HEAD in a shallow clone, against which nothing is ever hidden.
        @Option(names = "--base", paramLabel = "REF", required = true, description = "What fetch-base gave.")
        String base = "";

        @Option(
                names = "--preset",
                paramLabel = "PRESET",
                description = "lenient, standard or strict. Default: the configured one.")
        @Nullable
        Preset preset;

        @Option(names = "--install", description = "Install the project's dependencies first.")
        boolean install;

        @Override
        Result run(GitHubSteps steps) {
            return steps.check(base, preset, install);
        }
    }
}
