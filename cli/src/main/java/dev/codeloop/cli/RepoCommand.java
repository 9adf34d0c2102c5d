package dev.codeloop.cli;

import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.team.TeamAccount;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop repo} and its subcommands. */
@Command(
        name = "repo",
        description = "See and manage this repository on the team server.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            RepoCommand.Show.class,
            RepoCommand.Claim.class,
            RepoCommand.Configure.class,
            RepoCommand.Add.class,
            RepoCommand.Remove.class
        })
final class RepoCommand {
    abstract static class About extends ProjectCommand {
        @Option(
                names = "--repository",
                paramLabel = "OWNER/REPO",
                description = "The repository. Default: the git remote's.")
        @Nullable
        String repository;
    }

    @Command(name = "show", description = "Show the repository's owner, members and settings.")
    static final class Show extends About {
        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).repository(repository);
        }
    }

    @Command(name = "claim", description = "Become the repository's owner, before anything is published.")
    static final class Claim extends About {
        @Option(
                names = "--github",
                description =
                        "Send GITHUB_TOKEN to the server, as proof that you administer it. A public server needs that.")
        boolean github;

        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).claim(repository, github);
        }
    }

    @Command(name = "set", description = "Change the repository's settings.")
    static final class Configure extends About {
        @Option(names = "--default-branch", paramLabel = "NAME", description = "The branch that the badge is about.")
        @Nullable
        String defaultBranch;

        @Option(names = "--badge", negatable = true, description = "Whether anyone may fetch its badge.")
        @Nullable
        Boolean badge;

        @Option(names = "--showcase", negatable = true, description = "Whether it has a public page of verdicts.")
        @Nullable
        Boolean showcase;

        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call)
                    .configure(repository, new TeamApi.RepositorySettings(defaultBranch, badge, showcase));
        }
    }

    @Command(name = "add", description = "Let an account read and publish the repository's runs.")
    static final class Add extends About {
        @Parameters(paramLabel = "EMAIL", description = "The account's address.")
        String email = "";

        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).addMember(repository, email);
        }
    }

    @Command(name = "remove", description = "Take a member off the repository.")
    static final class Remove extends About {
        @Parameters(paramLabel = "EMAIL", description = "The account's address.")
        String email = "";

        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).removeMember(repository, email);
        }
    }
}
