package dev.codeloop.backend.http;

import org.jspecify.annotations.Nullable;

/**
 * Who is asking.
 *
 * @param credential the key's id, or the token's hash
 * @param keptTo the one repository that a key may use, if it is kept to one
 */
public record Caller(
        String accountId,
        String email,
        String credential,
        boolean byKey,
        boolean ci,
        @Nullable String keptTo) {
    /** The credential of any `cl_test_` key, which serves as a key and as a sign-in. */
    public static final String LOCAL = "local";

    public boolean mayUse(String repository) {
        return keptTo == null || keptTo.equals(repository);
    }
}
