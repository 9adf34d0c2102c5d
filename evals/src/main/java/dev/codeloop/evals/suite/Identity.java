package dev.codeloop.evals.suite;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Digests;

/** Computes the cache keys of stored work. A key's inputs are part of the stored format. */
public final class Identity {
    private Identity() {}

    public static String of(Object... parts) {
        return Digests.sha256(Json.compact(parts)).substring(0, 20);
    }
}
