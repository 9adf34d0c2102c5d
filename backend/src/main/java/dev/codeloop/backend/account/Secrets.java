package dev.codeloop.backend.account;

import dev.codeloop.shared.base.text.Digests;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Creates and hashes keys and tokens. They are long and random, so a plain hash protects them in the database. */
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
