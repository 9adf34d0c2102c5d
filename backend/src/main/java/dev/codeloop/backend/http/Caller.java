package dev.codeloop.backend.http;

import org.jspecify.annotations.Nullable;

/**
 * The authenticated sender of a request.
 *
 * @param credential the key's id, or the token's hash
 * @param keptTo the only repository that the key may use, or null if it is not restricted
 */
public record Caller(
        String accountId,
        String email,
        String credential,
        boolean byKey,
        boolean ci,
        @Nullable String keptTo) {
    /** The credential of any {@code cl_test_} key, which counts both as a key and as a sign-in. */
    public static final String LOCAL = "local";

    public boolean mayUse(String repository) {
        return keptTo == null || keptTo.equals(repository);
    }
}
