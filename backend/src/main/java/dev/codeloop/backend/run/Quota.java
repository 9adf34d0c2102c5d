package dev.codeloop.backend.run;

import dev.codeloop.backend.repository.Repository;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.text.Texts;
import java.util.stream.Stream;

/**
 * The storage limit of an account on the free plan, if the operator set one. Concurrent uploads may exceed it slightly.
 */
public record Quota(Database database, Settings.Limits limits) {
    void require(Repository repository, long more) {
        var limit = limits.freeBytes();
        if (limit == null || repository.ossLicense() != null) return;
        if (!database.first(String.class, "SELECT plan_name FROM accounts WHERE id = ?", repository.ownerId())
                .orElseThrow()
                .equals(Settings.FREE_PLAN)) return;
        var counted = " JOIN repositories ON name = repository WHERE owner_id = ? AND oss_license IS NULL";
        long used = Stream.of(
                        "SELECT COALESCE(SUM(bytes), 0) FROM runs",
                        "SELECT COALESCE(SUM(run_files.bytes), 0) FROM run_files JOIN runs ON id = run")
                .mapToLong(sum -> database.first(Long.class, sum + counted, repository.ownerId())
                        .orElseThrow())
                .sum();
        if (used + more > limit)
            throw new Refusal(
                    402,
                    "the owner's " + Texts.bytes(limit) + " of storage are used up",
                    "delete runs, change the plan, or have the repository approved as open source");
    }
}
