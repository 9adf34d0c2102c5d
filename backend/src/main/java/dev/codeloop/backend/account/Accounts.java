package dev.codeloop.backend.account;

import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.text.Texts;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Accounts, by their e-mail address. No mail is sent, so an address is not verified. */
public record Accounts(Database database, Clock clock) {
    /** A row of {@code accounts}. */
    public record Account(String id, String email, String passwordHash) {}

    /** The account that every {@code cl_test_} key maps to. Nobody can sign up as it, or sign in with a password. */
    static final String LOCAL_EMAIL = "local";

    private static final Pattern EMAIL = Pattern.compile("(?U)[\\p{Graph}&&[^@/\\p{Cf}]]{1,64}@[\\p{Alnum}.-]{1,189}");

    public static String normal(String email) {
        return java.text.Normalizer.normalize(email.strip(), java.text.Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT);
    }

    private static String checked(String email) {
        if (EMAIL.matcher(normal(email)).matches() && normal(email).length() <= 254) return normal(email);
        throw new Refusal(400, "that is no e-mail address", "write it as name@example.com");
    }

    public Optional<Account> named(String email) {
        return database.first(
                Account.class,
                "SELECT id, email, password_hash FROM accounts WHERE email = ?",
                Texts.plain(normal(email)));
    }

    Account create(String email, String password) {
        if (!insert(checked(email), Passwords.hash(password)))
            throw new Refusal(409, "this address has an account", "sign in");
        return named(email).orElseThrow();
    }

    private boolean insert(String email, String hash) {
        return database.update(
                        "INSERT INTO accounts (id, email, password_hash, created_ms) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                        Database.newId(),
                        email,
                        hash,
                        clock.millis())
                == 1;
    }

    Optional<Account> withPassword(String email, String password) {
        var account = named(email).filter(found -> !found.passwordHash.isEmpty());
        return Passwords.matches(password, account.map(Account::passwordHash).orElse(null))
                ? account
                : Optional.empty();
    }

    /** For the operator: creates the account if needed, sets its password, and ends its sessions. */
    public void setPassword(String email, String password) {
        var address = checked(email);
        var hash = Passwords.hash(password);
        if (insert(address, hash)) return;
        database.update("UPDATE accounts SET password_hash = ? WHERE email = ?", hash, address);
        database.update("DELETE FROM sessions WHERE account_id IN (SELECT id FROM accounts WHERE email = ?)", address);
    }

    Account local() {
        return named(LOCAL_EMAIL).orElseGet(() -> {
            insert(LOCAL_EMAIL, "");
            return named(LOCAL_EMAIL).orElseThrow();
        });
    }
}
