package dev.codeloop.backend.repository;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Caller;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Refusal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All access to repositories goes through this class, which checks the caller. To a non-member, an existing repository
 * looks the same as a missing one.
 */
public record Repositories(Database database, Settings settings) {
    private static final String WITH_MEMBER =
            "(owner_id = ? OR name IN (SELECT repository FROM members WHERE account_id = ?))";

    private Optional<Repository> named(String name) {
        return database.first(Repository.class, "SELECT * FROM repositories WHERE name = ?", name);
    }

    public List<Repository> of(Caller caller) {
        return database
                .list(
                        Repository.class,
                        "SELECT * FROM repositories WHERE " + WITH_MEMBER + " ORDER BY name",
                        caller.accountId(),
                        caller.accountId())
                .stream()
                .filter(repository -> caller.mayUse(repository.name()))
                .toList();
    }

    private Optional<Repository> visible(String name, Caller caller) {
        if (!caller.mayUse(name)) return Optional.empty();
        return database.first(
                Repository.class,
                "SELECT * FROM repositories WHERE name = ? AND " + WITH_MEMBER,
                name,
                caller.accountId(),
                caller.accountId());
    }

    public Repository asMember(Call call) {
        return visible(call.repository(), call.caller())
                .orElseThrow(() -> new Refusal(
                        404,
                        "you have no repository " + call.repository() + " here",
                        "publish a run of it, or ask its owner to add you"));
    }

    public Repository asOwner(Call call) {
        var repository = asMember(call);
        if (repository.ownerId().equals(call.caller().accountId())) return repository;
        throw new Refusal(403, "only the owner of " + repository.name() + " may do this", "ask them");
    }

    /** The repository to publish to. An unclaimed one becomes the caller's, except on a public server. */
    public Repository toPublishTo(String name, @Nullable String defaultBranch, Caller caller) {
        return visible(name, caller).orElseGet(() -> {
            if (settings.open() && named(name).isEmpty()) throw needsProof(name);
            return claim(name, requireNonNullElse(defaultBranch, "main"), caller);
        });
    }

    static Refusal needsProof(String name) {
        return new Refusal(
                403,
                "this server needs proof that " + name + " is yours",
                "sign in, and run `codeloop repo claim --github`");
    }

    Repository claim(String name, String defaultBranch, Caller caller) {
        if (!caller.mayUse(name)) throw new Refusal(403, "this key is kept to " + caller.keptTo(), "use another key");
        database.update(
                "INSERT INTO repositories (name, owner_id, default_branch) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                name,
                caller.accountId(),
                branch(defaultBranch));
        return visible(name, caller)
                .orElseThrow(() -> new Refusal(
                        403,
                        name + " belongs to another account",
                        "ask its owner to add you with `codeloop repo add`"));
    }

    public static String branch(String name) {
        if (name.matches("[^\\p{Cc} ]+") && name.length() <= 255) return name;
        throw new Refusal(400, "that is no branch's name", "give one of up to 255 characters, with no space");
    }

    public Optional<Repository> withPublicBadge(String name) {
        return named(name).filter(Repository::badge);
    }

    public List<Repository> showcased() {
        return database.list(Repository.class, "SELECT * FROM repositories WHERE showcase ORDER BY name LIMIT 500");
    }

    public Optional<Repository> showcased(String name) {
        return named(name).filter(Repository::showcase);
    }
}
