package dev.codeloop.backend.repository;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.backend.account.Accounts;
import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Route;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.evidence.upload.RepositoryName;
import dev.codeloop.shared.evidence.upload.TeamApi;
import java.util.List;
import java.util.function.Consumer;

/**
 * {@code /v1/repos}.
 *
 * @param changed called with the name of a repository whose badge may have changed
 */
public record RepositoryRoutes(Repositories repositories, Accounts accounts, GitHub gitHub, Consumer<String> changed) {
    /** The repositories that the caller owns or is a member of. */
    public record Listing(List<TeamApi.Repository> repositories) {}

    private static final String ONE = " /v1/repos/{owner}/{repo}";

    public List<Route> all() {
        return List.of(
                Route.json(
                        "GET /v1/repos",
                        Access.MEMBER,
                        "List your repositories",
                        Listing.class,
                        call -> new Listing(repositories.of(call.caller()).stream()
                                .map(one -> shown(one, call))
                                .toList())),
                Route.json(
                                "POST /v1/repos",
                                Access.PERSON,
                                "Become a repository's owner",
                                TeamApi.Repository.class,
                                this::claim)
                        .taking(TeamApi.Claim.class),
                Route.json("GET" + ONE, Access.MEMBER, "Show one", TeamApi.Repository.class, this::current),
                Route.json(
                                "PATCH" + ONE,
                                Access.PERSON,
                                "Change its settings, as its owner",
                                TeamApi.Repository.class,
                                this::configure)
                        .taking(TeamApi.RepositorySettings.class),
                Route.json(
                                "POST" + ONE + "/members",
                                Access.PERSON,
                                "Add a member, as its owner",
                                TeamApi.Repository.class,
                                this::add)
                        .taking(TeamApi.Member.class),
                Route.json(
                        "DELETE" + ONE + "/members/{email}",
                        Access.PERSON,
                        "Remove a member, as its owner",
                        TeamApi.Repository.class,
                        this::remove));
    }

    private TeamApi.Repository claim(Call call) {
        var claim = call.body(TeamApi.Claim.class);
        var name = RepositoryName.of(claim.repository());
        if (claim.githubToken() == null) {
            if (repositories.settings().open()) throw Repositories.needsProof(name);
            return shown(repositories.claim(name, "main", call.caller()), call);
        }
        var metadata = gitHub.metadata(name, claim.githubToken())
                .filter(found -> found.at("/permissions/admin").asBoolean(false))
                .orElseThrow(() -> new Refusal(
                        403,
                        "GitHub does not know this token as an administrator's of " + name,
                        "use your own token, and the repository's present name"));
        return shown(repositories.claim(name, metadata.path("default_branch").asString("main"), call.caller()), call);
    }

    private TeamApi.Repository configure(Call call) {
        var old = repositories.asOwner(call);
        var wanted = call.body(TeamApi.RepositorySettings.class);
        repositories
                .database()
                .update(
                        "UPDATE repositories SET default_branch = ?, badge = ?, showcase = ? WHERE name = ?",
                        Repositories.branch(requireNonNullElse(wanted.defaultBranch(), old.defaultBranch())),
                        requireNonNullElse(wanted.badge(), old.badge()),
                        requireNonNullElse(wanted.showcase(), old.showcase()),
                        old.name());
        changed.accept(old.name());
        return current(call);
    }

    private TeamApi.Repository add(Call call) {
        var repository = repositories.asOwner(call);
        var account = accounts.named(call.body(TeamApi.Member.class).email())
                .orElseThrow(() -> new Refusal(404, "no account has this address", "have them sign up first"));
        if (!account.id().equals(repository.ownerId()))
            repositories
                    .database()
                    .update(
                            "INSERT INTO members VALUES (?, ?) ON CONFLICT DO NOTHING",
                            repository.name(),
                            account.id());
        return current(call);
    }

    /** Fails if no member was removed, so that a misspelt address does not look like a success. */
    private TeamApi.Repository remove(Call call) {
        var repository = repositories.asOwner(call);
        if (repositories
                        .database()
                        .update(
                                "DELETE FROM members WHERE repository = ? AND account_id IN (SELECT id FROM accounts WHERE email = ?)",
                                repository.name(),
                                Accounts.normal(call.path("email")))
                == 0) throw new Refusal(404, "no member has this address", "`codeloop repo show` lists them");
        return current(call);
    }

    private TeamApi.Repository current(Call call) {
        return shown(repositories.asMember(call), call);
    }

    private TeamApi.Repository shown(Repository repository, Call call) {
        var database = repositories.database();
        return new TeamApi.Repository(
                repository.name(),
                database.first(String.class, "SELECT email FROM accounts WHERE id = ?", repository.ownerId())
                        .orElseThrow(),
                database.list(
                        String.class,
                        "SELECT email FROM members JOIN accounts ON id = account_id WHERE repository = ? ORDER BY email",
                        repository.name()),
                repository.defaultBranch(),
                repository.badge(),
                repository.showcase(),
                repository.ossLicense(),
                call.site() + repository.page());
    }
}
