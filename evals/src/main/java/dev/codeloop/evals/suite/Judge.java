package dev.codeloop.evals.suite;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.input.Program;
import dev.codeloop.evals.input.Variables;
import dev.codeloop.evals.input.YamlLocation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The command that answers a rubric's questions.
 *
 * @param against the profile that the others are compared with; null in absolute mode
 */
public record Judge(
        Program program,
        Path folder,
        Map<String, String> variables,
        @Nullable String against,
        long seed,
        int maxDiffChars,
        Duration timeout,
        String identity) {
    /** Whether the judge scores one attempt, or picks the better of two. */
    public enum Mode {
        ABSOLUTE,
        PAIRWISE
    }

    static Judge read(SuiteFile.JudgeEntry entry, YamlLocation place, List<Profile> profiles) {
        var names = profiles.stream().map(Profile::name).toList();
        boolean pairwise = entry.mode() == Mode.PAIRWISE;
        if (entry.against() != null && !pairwise)
            throw place.at("against").mistake("only a pairwise judge has two sides", "add mode: pairwise");
        if (pairwise && names.size() < 2)
            throw place.at("mode").mistake("a pairwise judge needs two profiles", "add another, or use mode: absolute");
        var against = pairwise
                ? place.at("against").oneOf(requireNonNullElse(entry.against(), names.get(0)), names, "profile")
                : null;
        var program = Program.at(place.at("command"), entry.command(), List.of());
        var variables = Variables.of(place, entry.envFile(), entry.env());
        return new Judge(
                program,
                place.folder(),
                variables,
                against,
                requireNonNullElse(entry.seed(), 0L),
                requireNonNullElse(entry.maxDiffChars(), 20_000),
                Duration.ofMillis(requireNonNullElse(entry.timeoutMs(), 300_000)),
                Identity.of(program.identity(), Variables.withoutSecrets(variables)));
    }
}
