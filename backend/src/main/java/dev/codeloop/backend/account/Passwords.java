package dev.codeloop.backend.account;

import com.password4j.Argon2Function;
import com.password4j.Password;
import com.password4j.types.Argon2;
import dev.codeloop.backend.http.ConcurrencyLimiter;
import dev.codeloop.dashboard.Refusal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Argon2id with 19 MiB and two passes. The parameters are stored with each hash, so they can be raised. */
final class Passwords {
    private static final int SHORTEST = 8;
    private static final int LONGEST = 1024;
    private static final Argon2Function ARGON = Argon2Function.getInstance(19 << 10, 2, 1, 32, Argon2.ID);

    /** Limits concurrent hashes, since each takes 19 MiB of heap. */
    private static final ConcurrencyLimiter LIMITER = new ConcurrencyLimiter(2, Duration.ofSeconds(10));

    private Passwords() {}

    static String hash(String password) {
        if (password.length() < SHORTEST || password.length() > LONGEST)
            throw new Refusal(400, "a password has " + SHORTEST + " to " + LONGEST + " characters", "choose another");
        return compute(password);
    }

    /** @param hash null for an unknown account; a hash is still computed, so that the timing does not reveal that */
    static boolean matches(String password, @Nullable String hash) {
        if (hash == null) {
            var unused = compute(password);
            return false;
        }
        try (var permit = LIMITER.acquire()) {
            return Password.check(normal(password), hash).with(Argon2Function.getInstanceFromHash(hash));
        }
    }

    private static String compute(String password) {
        try (var permit = LIMITER.acquire()) {
            return Password.hash(normal(password)).addRandomSalt(16).with(ARGON).getResult();
        }
    }

    /** Normalises Unicode, since keyboards differ in how they encode an accent. */
    private static String normal(String password) {
        return java.text.Normalizer.normalize(password, java.text.Normalizer.Form.NFKC);
    }
}
