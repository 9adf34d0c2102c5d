package dev.codeloop.backend.account;

import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Caller;
import dev.codeloop.backend.http.RateLimiter;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.evidence.upload.TeamApi;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Signing up, in and out, for the API and for the pages. */
public record SignIns(Settings settings, Accounts accounts, RateLimiter rateLimiter) {
    public static final Duration LIFETIME = Duration.ofDays(30);
    private static final String PREFIX = "cl_sess_";

    /**
     * Multiplies the limits per IP and per account: an office shares an IP, and one attacker must not lock an account.
     */
    private static final int LIMIT_FACTOR = 6;

    public TeamApi.SignedIn signUp(String email, String password, Call call) {
        if (settings.signUpClosed())
            throw new Refusal(403, "sign-up is closed", "ask the server's operator for an account");
        countAttempt(call);
        var account = accounts.create(email, password);
        return begin(account.id(), account.email());
    }

    public TeamApi.SignedIn signIn(String email, String password, Call call) {
        int limit = settings.limits().signIns();
        rateLimiter.count("attempts to sign in", call.address() + " " + Accounts.normal(email), limit);
        countAttempt(call);
        rateLimiter.count("attempts on this account", Accounts.normal(email), limit * LIMIT_FACTOR);
        var account = accounts.withPassword(email, password)
                .orElseThrow(() -> new Refusal(
                        401,
                        "the address or the password is wrong",
                        "try again; the server's operator can set a new password"));
        return begin(account.id(), account.email());
    }

    void countAttempt(Call call) {
        rateLimiter.count(
                "attempts from this address", call.address(), settings.limits().signIns() * LIMIT_FACTOR);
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

    /** The caller that a key or token belongs to. Nothing is cached, so every replica rejects a revoked one at once. */
    public Optional<Caller> identify(String secret) {
        var database = accounts.database();
        if (secret.startsWith("cl_test_"))
            return settings.local()
                    ? Optional.of(
                            new Caller(accounts.local().id(), Accounts.LOCAL_EMAIL, Caller.LOCAL, false, false, null))
                    : Optional.empty();
        // Anybody could create credentials in local mode, so they must not work outside it.
        var excludedEmail = settings.local() ? "" : Accounts.LOCAL_EMAIL;
        if (secret.startsWith(PREFIX))
            return database.first(
                    Caller.class, """
                    SELECT account_id, email, token_hash AS credential, FALSE AS by_key, FALSE AS ci, CAST(NULL AS VARCHAR) AS kept_to
                    FROM sessions JOIN accounts ON accounts.id = account_id WHERE token_hash = ? AND expires_ms > ? AND email <> ?""", Secrets.hash(secret), accounts.clock().millis(), excludedEmail);
        return database.first(Caller.class, """
                SELECT account_id, email, api_keys.id AS credential, TRUE AS by_key, ci, repository AS kept_to
                FROM api_keys JOIN accounts ON accounts.id = account_id WHERE key_hash = ? AND email <> ?""", Secrets.hash(secret), excludedEmail);
    }
}
