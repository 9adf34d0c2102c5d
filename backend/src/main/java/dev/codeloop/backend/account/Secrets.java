package dev.codeloop.backend.account;

import dev.codeloop.shared.base.text.Digests;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Keys and tokens are random and long, so a plain hash is enough to keep them from whoever reads the database. */
final class Secrets {
    static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    static String make(String prefix) {
        var bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return prefix + HexFormat.of().formatHex(bytes);
    }

    static String hash(String secret) {
        return Digests.sha256(secret);
    }
}
