package dev.codeloop.evals.campaign;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.attempt.StoredAttempt;
import dev.codeloop.evals.suite.Profile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a campaign has spent on agents. Agents that are running when the budget runs out may finish. */
final class Budget {
    private final @Nullable Double limit;
    private final Set<String> unknown = new HashSet<>();
    private final List<Usage> known = new ArrayList<>();

    Budget(@Nullable Double limit) {
        this.limit = limit;
    }

    /** The reason not to start the profile's agent, or empty if it may start. */
    synchronized Optional<String> refusal(Profile profile) {
        if (limit == null) return Optional.empty();
        if (requireNonNullElse(Usage.total(known).costUsd(), 0.0) >= limit)
            return Optional.of("the budget of " + Usage.dollars(limit) + " is spent");
        return unknown.contains(profile.name())
                ? Optional.of(profile.name()
                        + " reported no cost, so the budget cannot be kept; give it a price if it reports tokens")
                : Optional.empty();
    }

    synchronized void charge(Profile profile, StoredAttempt stored) {
        var usage = stored.attempt().run().transcript().usage().priced(profile.price());
        if (usage.costUsd() == null) unknown.add(profile.name());
        else known.add(usage);
    }

    /** The total cost so far, or null if any part of it is unknown. */
    synchronized @Nullable Double spent() {
        return unknown.isEmpty() ? Usage.total(known).costUsd() : null;
    }
}
