package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.operations.team.TeamAccount;
import org.jspecify.annotations.Nullable;

/** {@code codeloop repo}. */
final class RepoCommand {
    record RepositoryOptions(
            @Flag(label = "OWNER/REPO", help = "The repository. Default: the git remote's.") @Nullable
            String repository) {}

    record ClaimOptions(
            @Flag(
                    help =
                            "Send GITHUB_TOKEN to the server, as proof that you administer it. A public server needs that.")
            boolean github) {}

    record MemberOptions(
            @Positional(label = "EMAIL", help = "The account's address.")
            String email) {}

    private RepoCommand() {}

    static CliCommand create() {
        return command("repo", "See and manage this repository on the team server.")
                .withSubcommands(
                        command("show", "Show the repository's owner, members and settings.")
                                .takes(RepositoryOptions.class)
                                .calls((parsed, call) -> new TeamAccount(call).repository(repository(parsed))),
                        command("claim", "Become the repository's owner, before anything is published.")
                                .takes(RepositoryOptions.class)
                                .takes(ClaimOptions.class)
                                .calls((parsed, call) -> new TeamAccount(call)
                                        .claim(
                                                repository(parsed),
                                                parsed.options(ClaimOptions.class)
                                                        .github())),
                        command("set", "Change the repository's settings.")
                                .takes(RepositoryOptions.class)
                                .takes(TeamApi.RepositorySettings.class)
                                .calls((parsed, call) -> new TeamAccount(call)
                                        .configure(
                                                repository(parsed), parsed.options(TeamApi.RepositorySettings.class))),
                        command("add", "Let an account read and publish the repository's runs.")
                                .takes(RepositoryOptions.class)
                                .takes(MemberOptions.class)
                                .calls((parsed, call) ->
                                        new TeamAccount(call).addMember(repository(parsed), email(parsed))),
                        command("remove", "Take a member off the repository.")
                                .takes(RepositoryOptions.class)
                                .takes(MemberOptions.class)
                                .calls((parsed, call) ->
                                        new TeamAccount(call).removeMember(repository(parsed), email(parsed))));
    }

    private static @Nullable String repository(ParsedCommand parsed) {
        return parsed.options(RepositoryOptions.class).repository();
    }

    private static String email(ParsedCommand parsed) {
        return parsed.options(MemberOptions.class).email();
    }
}
