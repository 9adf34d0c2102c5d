package dev.codeloop.evals.suite;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.shared.base.text.Texts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A validated suite. */
public record Suite(
        String name,
        YamlLocation place,
        SuiteFile file,
        List<Profile> profiles,
        List<Scenario> scenarios,
        @Nullable Judge judge) {
    private static final long MAX_ATTEMPTS = 100_000;

    /** @throws Problem with the line of the first mistake */
    public static Suite read(YamlLocation top) {
        var file = top.read(SuiteFile.class);
        var scenarios = Scenarios.read(file, top);
        var profiles = Profiles.read(
                file,
                top,
                scenarios.stream()
                        .flatMap(scenario -> Stream.ofNullable(scenario.fixture()))
                        .toList());
        return new Suite(
                Texts.clip(
                        Texts.firstLine(Texts.plain(
                                file.name() == null || file.name().isBlank()
                                        ? top.stem()
                                        : file.name().strip())),
                        120),
                top,
                file,
                profiles,
                scenarios,
                file.judge() == null ? null : Judge.read(file.judge(), top.at("judge"), profiles));
    }

    /** The planned attempts. All first repeats come before any second, so an interrupted campaign covers each pair. */
    public List<Slot> slots(@Nullable Integer repeatInstead) {
        int repeats = repeatInstead != null ? repeatInstead : requireNonNullElse(file.repeat(), 1);
        if ((long) repeats * scenarios.size() * profiles.size() > MAX_ATTEMPTS)
            throw place.mistake(
                    "the suite has more than " + MAX_ATTEMPTS + " attempts", "lower repeat, or split the suite");
        var slots = new ArrayList<Slot>();
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (var scenario : scenarios) {
                for (var profile : profiles) {
                    if (repeat <= profile.repeats(repeats))
                        slots.add(new Slot(scenario, profile, repeat, agentTimeout(scenario, profile)));
                }
            }
        }
        return slots;
    }

    /** Another profile's attempt at the same scenario. */
    public Slot counterpart(Slot slot, String profileName) {
        var other = profiles.stream()
                .filter(profile -> profile.name().equals(profileName))
                .findFirst()
                .orElseThrow();
        return new Slot(slot.scenario(), other, other.repeats(slot.repeat()), agentTimeout(slot.scenario(), other));
    }

    /** If both the scenario and the profile set a timeout, the shorter applies. */
    private Duration agentTimeout(Scenario scenario, Profile profile) {
        return Stream.concat(Stream.ofNullable(scenario.timeout()), Stream.ofNullable(profile.timeout()))
                .min(Comparator.naturalOrder())
                .orElse(file.timeoutMs() == null ? Agent.DEFAULT_TIMEOUT : Duration.ofMillis(file.timeoutMs()));
    }
}
