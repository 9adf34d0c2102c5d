package dev.codeloop.backend.account;

import static java.util.stream.Collectors.joining;

import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.evidence.upload.TeamApi;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;

/** The device-code sign-in: the terminal holds a secret, and a person approves its short code in a browser. */
public record DeviceLogins(SignIns signIns, Database database, Clock clock) {
    /** @param address the terminal's IP address, for the person to check */
    public record Waiting(String userCode, String address) {}

    /** The account that approved a code. */
    public record Approver(String id, String email) {}

    private static final Duration LIFETIME = Duration.ofMinutes(10);

    /** No vowels, so that a code never spells a word, and no letter that looks like a digit. */
    private static final String LETTERS = "BCDFGHJKLMNPQRSTVWXZ";

    TeamApi.Handshake begin(Call call) {
        signIns.countAttempt(call);
        var secret = Secrets.make("cl_dev_");
        var code = normal(Secrets.RANDOM
                .ints(8, 0, LETTERS.length())
                .mapToObj(at -> LETTERS.substring(at, at + 1))
                .collect(joining()));
        database.update("DELETE FROM handshakes WHERE expires_ms <= ?", clock.millis());
        database.update(
                "INSERT INTO handshakes VALUES (?, ?, ?, NULL, ?)",
                Secrets.hash(secret),
                code,
                call.address(),
                clock.millis() + LIFETIME.toMillis());
        return new TeamApi.Handshake(secret, code, call.site() + "/device?code=" + code, 1, (int) LIFETIME.toSeconds());
    }

    private static String normal(String typed) {
        return typed.toUpperCase(Locale.ROOT).replaceAll("[^A-Z]", "").replaceFirst("^(.{4})(?=.)", "$1-");
    }

    public Waiting waiting(String code, Call call) {
        signIns.countAttempt(call);
        return database.first(
                        Waiting.class,
                        "SELECT user_code, address FROM handshakes WHERE user_code = ? AND account_id IS NULL AND expires_ms > ?",
                        normal(code),
                        clock.millis())
                .orElseThrow(DeviceLogins::gone);
    }

    public void approve(String code, Call call) {
        if (database.update(
                        "UPDATE handshakes SET account_id = ? WHERE user_code = ? AND account_id IS NULL",
                        call.caller().accountId(),
                        waiting(code, call).userCode)
                == 0) throw gone();
    }

    /** Returns "pending" until the code is approved, and then the token, only once. */
    TeamApi.Polled poll(String secret) {
        var hash = Secrets.hash(secret);
        if (database.first(
                        String.class,
                        "SELECT user_code FROM handshakes WHERE device_hash = ? AND expires_ms > ?",
                        hash,
                        clock.millis())
                .isEmpty()) throw gone();
        var approver = database.first(
                Approver.class,
                "SELECT id, email FROM handshakes JOIN accounts ON id = account_id WHERE device_hash = ?",
                hash);
        if (approver.isEmpty()) return new TeamApi.Polled(true, null);
        if (database.update("DELETE FROM handshakes WHERE device_hash = ?", hash) == 0) throw gone();
        return new TeamApi.Polled(false, signIns.begin(approver.get().id, approver.get().email));
    }

    private static Refusal gone() {
        return new Refusal(
                404,
                "this code is unknown, used or older than " + LIFETIME.toMinutes() + " minutes",
                "run `codeloop login` again");
    }
}
