package dev.codeloop.evals.suite;

import dev.codeloop.evals.files.Trees;
import java.nio.file.Path;
import java.time.Duration;

/**
 * One planned attempt: a scenario, a profile and a repeat.
 *
 * @param repeat counted from 1
 */
public record Slot(Scenario scenario, Profile profile, int repeat, Duration timeout) {
    /** The attempt's cache key. It omits the timeout, so that raising that keeps the attempts that ended in time. */
    public String fingerprint() {
        return Identity.of(
                scenario.identity(),
                profile.identity(),
                repeat,
                profile.source() instanceof Profile.Recorded ? Trees.digest(recording()) : "");
    }

    /** @throws Problem if the profile has no trajectory for this attempt */
    public Path recording() {
        return profile.place().existingFile(((Profile.Recorded) profile.source()).path(scenario, repeat));
    }

    public String label() {
        return scenario.id() + " / " + profile.name() + " #" + repeat;
    }
}
