package dev.codeloop.backend.account;

import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Caller;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.evidence.upload.RepositoryName;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.upload.TeamApi.Done;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code /v1/keys}. */
public record KeyRoutes(Database database, Clock clock) {
    /** A stored key, without its secret. */
    public record Stored(
            String id,
            String name,
            String prefix,
            boolean ci,
            @Nullable String repository,
            long createdMs) {
        TeamApi.Key shown(@Nullable String secret) {
            return new TeamApi.Key(id, name, prefix, ci, repository, Instant.ofEpochMilli(createdMs), secret);
        }
    }

    /** The owner and the scope of a key. */
    public record Validity(
            boolean valid,
            String email,
            boolean ci,
            @Nullable String repository) {}

    private static final String PREFIX = "cl_live_";
    private static final int SHOWN = PREFIX.length() + 6;
    private static final int MAX_KEYS = 100;

    public List<Route> all() {
        return List.of(
                Route.json("POST /v1/keys", Access.PERSON, "Make a key", TeamApi.Key.class, this::create)
                        .taking(TeamApi.NewKey.class)
                        .answering(201),
                Route.json(
                        "GET /v1/keys",
                        Access.PERSON,
                        "List your keys",
                        TeamApi.Keys.class,
                        call -> new TeamApi.Keys(of(call.caller()).stream()
                                .map(key -> key.shown(null))
                                .toList())),
                Route.json(
                        "POST /v1/keys/validate",
                        Access.KEY,
                        "Check the key that is sent",
                        Validity.class,
                        call -> new Validity(
                                true,
                                call.caller().email(),
                                call.caller().ci(),
                                call.caller().keptTo())),
                Route.json(
                        "POST /v1/keys/{id}/rotate",
                        Access.PERSON,
                        "Give a key a new secret, and end the old one",
                        TeamApi.Key.class,
                        this::rotate),
                Route.json("DELETE /v1/keys/{id}", Access.PERSON, "Revoke a key", Done.class, call -> {
                    if (database.update(
                                    "DELETE FROM api_keys WHERE id = ? AND account_id = ?",
                                    call.path("id"),
                                    call.caller().accountId())
                            == 0) throw unknown();
                    return Done.OK;
                }));
    }

    private List<Stored> of(Caller caller) {
        return database.list(
                Stored.class,
                "SELECT id, name, prefix, ci, repository, created_ms FROM api_keys WHERE account_id = ? ORDER BY created_ms, id",
                caller.accountId());
    }

    private TeamApi.Key create(Call call) {
        var wanted = call.body(TeamApi.NewKey.class);
        var name = wanted.name().strip();
        if (!name.matches("\\P{Cc}+") || name.length() > 100)
            throw new Refusal(400, "a key's name is a line of 1 to 100 characters", "say what it is for");
        if (of(call.caller()).size() >= MAX_KEYS)
            throw new Refusal(409, "an account may have " + MAX_KEYS + " keys", "revoke one");
        var secret = Secrets.make(PREFIX);
        var key = new Stored(
                Database.newId(),
                name,
                secret.substring(0, SHOWN),
                wanted.ci(),
                wanted.repository() == null ? null : RepositoryName.of(wanted.repository()),
                clock.millis());
        database.update(
                "INSERT INTO api_keys VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                key.id,
                call.caller().accountId(),
                name,
                Secrets.hash(secret),
                key.prefix,
                key.ci,
                key.repository,
                key.createdMs);
        return key.shown(secret);
    }

    private TeamApi.Key rotate(Call call) {
        var secret = Secrets.make(PREFIX);
        database.update(
                "UPDATE api_keys SET key_hash = ?, prefix = ? WHERE id = ? AND account_id = ?",
                Secrets.hash(secret),
                secret.substring(0, SHOWN),
                call.path("id"),
                call.caller().accountId());
        return of(call.caller()).stream()
                .filter(key -> key.id.equals(call.path("id")))
                .findFirst()
                .orElseThrow(KeyRoutes::unknown)
                .shown(secret);
    }

    private static Refusal unknown() {
        return new Refusal(404, "you have no key with this id", "`codeloop keys` lists them");
    }
}
