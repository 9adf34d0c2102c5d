package dev.codeloop.evals.suite;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.input.Placeholders;
import dev.codeloop.evals.input.Program;
import dev.codeloop.evals.input.Variables;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.shared.base.json.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Validates the entries of {@code profiles}, and makes a profile for each combination of a matrix. */
final class Profiles {
    private static final int MAX_COMBINATIONS = 1000;
    private static final List<String> RESERVED = List.of("prompt", "prompt_file", "scenario", "repeat");

    private Profiles() {}

    static List<Profile> read(SuiteFile file, YamlLocation top, List<Path> fixtures) {
        if (file.profiles().isEmpty())
            throw top.at("profiles").mistake("there is no profile", "add one, such as mine: { command: [claude, -p] }");
        var shared = axes(file.matrix(), top.at("matrix"));
        for (var axis : shared.keySet()) {
            if (file.profiles().values().stream().noneMatch(entry -> mentions(entry, axis)))
                throw top.at("matrix")
                        .at(axis)
                        .mistake(
                                "no profile mentions {" + axis + "}",
                                "use it in a profile's command or env, or remove it");
        }
        var taken = new HashSet<String>();
        var profiles = new ArrayList<Profile>();
        file.profiles().forEach((name, entry) -> {
            var place = top.at("profiles").at(name);
            place.name(name);
            var axes = new LinkedHashMap<>(shared);
            axes.keySet().removeIf(axis -> !mentions(entry, axis));
            axes.putAll(axes(entry.matrix(), place.at("matrix")));
            for (var values : combinations(axes, place)) {
                var full = Stream.concat(
                                Stream.of(name),
                                values.values().stream().map(value -> value.replaceAll("[^\\p{L}\\p{N}._+-]+", "_")))
                        .collect(joining("-"));
                profiles.add(profile(place.unique(full, taken), entry, values, place, fixtures));
            }
        });
        return profiles;
    }

    private static boolean mentions(SuiteFile.ProfileEntry entry, String axis) {
        return Placeholders.mentions(Json.compact(entry), axis);
    }

    private static Map<String, List<String>> axes(@Nullable Map<String, List<String>> matrix, YamlLocation place) {
        if (matrix == null) return Map.of();
        matrix.forEach((axis, values) -> {
            if (!axis.matches("[\\w-]+") || RESERVED.contains(axis))
                throw place.at(axis)
                        .mistake(
                                YamlLocation.quoted(axis) + " cannot name an axis",
                                "use letters, digits and _, and none of " + String.join(", ", RESERVED));
            if (values.isEmpty()) throw place.at(axis).mistake("the list is empty", "give a value, or remove the axis");
        });
        return matrix;
    }

    private static List<Map<String, String>> combinations(Map<String, List<String>> axes, YamlLocation place) {
        List<Map<String, String>> all = List.of(Map.of());
        for (var axis : axes.entrySet()) {
            if ((long) all.size() * axis.getValue().size() > MAX_COMBINATIONS)
                throw place.mistake(
                        "its matrix has more than " + MAX_COMBINATIONS + " combinations", "use fewer values");
            all = all.stream()
                    .flatMap(chosen -> axis.getValue().stream().<Map<String, String>>map(value -> {
                        var more = new LinkedHashMap<>(chosen);
                        more.put(axis.getKey(), value);
                        return more;
                    }))
                    .toList();
        }
        return all;
    }

    private static Profile profile(
            String name,
            SuiteFile.ProfileEntry entry,
            Map<String, String> values,
            YamlLocation place,
            List<Path> fixtures) {
        if ((entry.command() == null) == (entry.recorded() == null))
            throw place.mistake("a profile has one of command and recorded", "write command: [program, argument]");
        UnaryOperator<String> fill = text -> Placeholders.fill(text, values);
        var timeout = entry.timeoutMs() == null ? null : Duration.ofMillis(entry.timeoutMs());
        if (entry.recorded() != null)
            return new Profile(
                    name,
                    place.at("recorded"),
                    new Profile.Recorded(fill.apply(entry.recorded())),
                    timeout,
                    entry.price(),
                    Identity.of(name));
        var program = Program.at(
                place.at("command"),
                requireNonNull(entry.command()).stream().map(fill).toList(),
                fixtures);
        var written = new TreeMap<>(requireNonNullElse(entry.env(), Map.<String, String>of()));
        written.replaceAll((variable, value) -> fill.apply(value));
        values.forEach((axis, value) ->
                written.put("CODELOOP_MATRIX_" + axis.toUpperCase(Locale.ROOT).replace('-', '_'), value));
        var variables = Variables.of(place, entry.envFile() == null ? null : fill.apply(entry.envFile()), written);

        var inputs = Stream.ofNullable(entry.inputs())
                .flatMap(List::stream)
                .map(input ->
                        Trees.digest(place.at("inputs").existing(fill.apply(input), Files::exists, "file or folder")))
                .toList();
        return new Profile(
                name,
                place.at("command"),
                new Profile.Live(new Agent(program, variables)),
                timeout,
                entry.price(),
                Identity.of(name, program.identity(), Variables.withoutSecrets(variables), inputs));
    }
}
