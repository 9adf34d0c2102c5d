package dev.codeloop.evals.suite;

import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.Spelling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a suite. An empty list leaves nothing out. */
public record Filter(
        @Flag(name = "--scenario", label = "ID", commaSeparated = true, help = "Only these scenarios. Globs work.")
        List<String> scenarios,

        @Flag(name = "--profile", label = "NAME", commaSeparated = true, help = "Only these profiles. Globs work.")
        List<String> profiles,

        @Flag(name = "--tag", commaSeparated = true, help = "Only scenarios with one of these tags.")
        List<String> tags,

        @Flag(help = "Attempts for each scenario and profile, in place of the suite's.")
        @Range(min = 1, max = 1000)
        @Nullable
        Integer repeat) {
    public static final Filter NONE = new Filter(List.of(), List.of(), List.of(), null);

    /** @throws Problem if a name matches nothing, since a misspelt one would quietly measure less */
    public List<Slot> apply(Suite suite) {
        requireMatches(
                "scenario",
                scenarios,
                suite.scenarios().stream().map(Scenario::id).toList());
        requireMatches(
                "profile",
                profiles,
                suite.profiles().stream().map(Profile::name).toList());
        requireMatches(
                "tag",
                tags,
                suite.scenarios().stream()
                        .flatMap(scenario -> scenario.tags().stream())
                        .distinct()
                        .toList());
        var slots = suite.slots(repeat).stream()
                .filter(slot -> admits(
                        slot.scenario().id(),
                        slot.scenario().tags(),
                        slot.profile().name()))
                .toList();
        if (slots.isEmpty())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "no scenario has both that id and that tag",
                    "leave out one of the two filters");
        return slots;
    }

    public boolean admits(String scenario, List<String> itsTags, String profile) {
        return matches(scenarios, List.of(scenario)) && matches(profiles, List.of(profile)) && matches(tags, itsTags);
    }

    private static boolean matches(List<String> globs, List<String> names) {
        return globs.isEmpty()
                || globs.stream().map(Glob::of).anyMatch(glob -> names.stream().anyMatch(glob::matches));
    }

    private static void requireMatches(String what, List<String> globs, List<String> known) {
        for (var glob : globs) {
            if (!matches(List.of(glob), known))
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "the suite has no " + what + " " + YamlLocation.quoted(glob),
                        known.isEmpty() ? "leave the filter out" : Spelling.hint(glob, known));
        }
    }
}
