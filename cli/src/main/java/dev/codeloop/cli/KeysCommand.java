package dev.codeloop.cli;

import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.team.TeamAccount;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop keys}, which by itself lists them. */
@Command(
        name = "keys",
        description = "List, create, rotate and revoke keys for the team server.",
        subcommands = {
            KeysCommand.Listing.class,
            KeysCommand.Create.class,
            KeysCommand.Rotate.class,
            KeysCommand.Revoke.class
        })
final class KeysCommand extends ProjectCommand {
    @Override
    Result run(Invocation call, Session session) {
        return new TeamAccount(call).keys();
    }

    @Command(name = "list", description = "List your keys.")
    static final class Listing extends ProjectCommand {
        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).keys();
        }
    }

    @Command(name = "create", description = "Make a key, and show it once.")
    static final class Create extends ProjectCommand {
        @Parameters(paramLabel = "NAME", description = "What it is for.")
        String name = "";

        @Option(names = "--ci", description = "Let its runs settle a commit's status on GitHub.")
        boolean ci;

        @Option(names = "--repository", paramLabel = "OWNER/REPO", description = "Keep it to this repository.")
        @Nullable
        String repository;

        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).createKey(new TeamApi.NewKey(name, ci, repository));
        }
    }

    @Command(name = "rotate", description = "Give a key a new secret. The old one ends at once.")
    static final class Rotate extends ProjectCommand {
        @Parameters(paramLabel = "ID", description = "The key's id.")
        String id = "";

        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).rotateKey(id);
        }
    }

    @Command(name = "revoke", description = "End a key.")
    static final class Revoke extends ProjectCommand {
        @Parameters(paramLabel = "ID", description = "The key's id.")
        String id = "";

        @Override
        Result run(Invocation call, Session session) {
            return new TeamAccount(call).revokeKey(id);
        }
    }
}
