package dev.codeloop.backend.usage;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.upload.TeamApi.Done;
import dev.codeloop.shared.evidence.upload.UsageEvent;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** {@code /v1/usage}. */
public record UsageRoutes(Database database, Clock clock) {
    /** @param projects the number of distinct projects in which it was counted */
    public record Total(String kind, long total, long projects) {}

    /** The caller's own totals since a time. */
    public record Totals(Instant since, List<Total> totals) {}

    private static final int BODY_LIMIT = 256 << 10;

    public List<Route> all() {
        return List.of(
                Route.json(
                                "POST /v1/usage",
                                Access.MEMBER,
                                "Add counters. A batch is counted once by its Idempotency-Key header, or else by its content",
                                Done.class,
                                this::add)
                        .taking(UsageEvent.Batch.class),
                Route.json(
                                "GET /v1/usage",
                                Access.MEMBER,
                                "Sum up your own, by default for 30 days",
                                Totals.class,
                                this::sum)
                        .querying("since"));
    }

    private Done add(Call call) {
        var events = call.body(UsageEvent.Batch.class, BODY_LIMIT).events();
        if (events.size() > UsageEvent.Batch.MOST_EVENTS)
            throw new Refusal(413, "a batch has at most " + UsageEvent.Batch.MOST_EVENTS + " counters", "send several");
        // These patterns are too narrow to carry a name or a path.
        if (!events.stream()
                .allMatch(event -> event.kind().matches("[a-z][a-z_]{0,39}")
                        && event.projectHash().matches("[0-9a-f]{8,64}")))
            throw new Refusal(
                    400,
                    "a kind is a word in lower case, and a project_hash has 8 to 64 hex digits",
                    "send them with `codeloop usage flush`");
        var account = call.caller().accountId();
        var key = requireNonNullElse(call.context().header("Idempotency-Key"), Json.compact(events));
        // A UUID is not scoped to the account, so that a batch resent with another account's key is still recognised.
        var batch = Digests.sha256(key.matches("[0-9a-f-]{36}") ? key : account + key);
        return database.inTransaction(() -> {
            if (database.update("INSERT INTO usage_batches VALUES (?) ON CONFLICT DO NOTHING", batch) == 1)
                events.forEach(event -> database.update(
                        "INSERT INTO usage_events VALUES (?, ?, ?, ?, ?, ?)",
                        batch,
                        account,
                        event.kind(),
                        event.count(),
                        event.projectHash(),
                        time(event.ts()).toEpochMilli()));
            return Done.OK;
        });
    }

    private Totals sum(Call call) {
        var since =
                call.query("since").isEmpty() ? clock.instant().minus(Duration.ofDays(30)) : time(call.query("since"));
        return new Totals(
                since,
                database.list(
                        Total.class,
                        "SELECT kind, SUM(amount) AS total, COUNT(DISTINCT project_hash) AS projects FROM usage_events WHERE account_id = ? AND ts_ms >= ? GROUP BY kind ORDER BY kind",
                        call.caller().accountId(),
                        since.toEpochMilli()));
    }

    private static Instant time(String text) {
        try {
            if (text.matches("\\d{4}-.*")) return Instant.parse(text);
        } catch (java.time.format.DateTimeParseException e) {
            // Rejected below.
        }
        throw new Refusal(
                400, "'" + Texts.clip(Texts.plain(text), 40) + "' is no time", "write it as 2026-01-31T14:00:00Z");
    }
}
