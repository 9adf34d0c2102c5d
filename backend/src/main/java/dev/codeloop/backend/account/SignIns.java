package dev.codeloop.backend.account;

import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Caller;
import dev.codeloop.backend.http.Throttle;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.evidence.upload.TeamApi;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Signing up, in and out, for the API and for the pages. */
public record SignIns(Settings settings, Accounts accounts, Throttle throttle) {
    public static final Duration LIFETIME = Duration.ofDays(30);
    private static final String PREFIX = "cl_sess_";

    /** An office shares an address, and one attacker must not lock an account out. */
    private static final int WIDER = 6;

    public TeamApi.SignedIn signUp(String email, String password, Call call) {
        if (settings.signUpClosed())
            throw new Refusal(403, "sign-up is closed", "ask the server's operator for an account");
        countAttempt(call);
        var account = accounts.create(email, password);
        return begin(account.id(), account.email());
    }

    public TeamApi.SignedIn signIn(String email, String password, Call call) {
        int limit = settings.limits().signIns();
        throttle.count("attempts to sign in", call.address() + " " + Accounts.normal(email), limit);
        countAttempt(call);
        throttle.count("attempts on this account", Accounts.normal(email), limit * WIDER);
        var account = accounts.withPassword(email, password)
                .orElseThrow(() -> new Refusal(
                        401,
                        "the address or the password is wrong",
                        "try again; the server's operator can set a new password"));
        return begin(account.id(), account.email());
    }

    void countAttempt(Call call) {
        throttle.count(
                "attempts from this address", call.address(), settings.limits().signIns() * WIDER);
    }

    TeamApi.SignedIn begin(String accountId, String email) {
        var token = Secrets.make(PREFIX);
        long now = accounts.clock().millis();
        accounts.database().update("DELETE FROM sessions WHERE expires_ms <= ?", now);
        accounts.database()
                .update(
                        "INSERT INTO sessions VALUES (?, ?, ?)",
                        Secrets.hash(token),
                        accountId,
                        now + LIFETIME.toMillis());
        return new TeamApi.SignedIn(token, email, Instant.ofEpochMilli(now).plus(LIFETIME));
    }

    public void end(Caller caller) {
        accounts.database().update("DELETE FROM sessions WHERE token_hash = ?", caller.credential());
    }

    /** Whose key or token it is. Nothing is cached, so one that has ended is refused at once by every replica. */
    public Optional<Caller> identify(String secret) {
        var database = accounts.database();
        if (secret.startsWith("cl_test_"))
            return settings.local()
                    ? Optional.of(
                            new Caller(accounts.local().id(), Accounts.LOCAL_EMAIL, Caller.LOCAL, false, false, null))
                    : Optional.empty();
        // What was made in local mode was anybody's, and must not outlast it.
        var barred = settings.local() ? "" : Accounts.LOCAL_EMAIL;
        if (secret.startsWith(PREFIX))
            return database.first(
                    Caller.class, """
                    SELECT account_id, email, token_hash AS credential, FALSE AS by_key, FALSE AS ci, CAST(NULL AS VARCHAR) AS kept_to
                    FROM sessions JOIN accounts ON accounts.id = account_id WHERE token_hash = ? AND expires_ms > ? AND email <> ?""", Secrets.hash(secret), accounts.clock().millis(), barred);
        return database.first(Caller.class, """
                SELECT account_id, email, api_keys.id AS credential, TRUE AS by_key, ci, repository AS kept_to
                FROM api_keys JOIN accounts ON accounts.id = account_id WHERE key_hash = ? AND email <> ?""", Secrets.hash(secret), barred);
    }
}
