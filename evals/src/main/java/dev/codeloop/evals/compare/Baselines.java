package dev.codeloop.evals.compare;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.judge.Judging;
import dev.codeloop.evals.score.Row;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Snapshots;
import dev.codeloop.evals.suite.Filter;
import dev.codeloop.evals.suite.Profile;
import dev.codeloop.evals.suite.Suite;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Preset;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Finds the baseline that a suite's results are compared with. */
public record Baselines(Suite suite, Filter filter, Judging judging) {
    /** @param given a report's file or a profile's name; null for the last results that differ from the current ones */
    public Comparison compare(@Nullable String given, Path workingDirectory, Preset preset) {
        var now = Scoreboard.of(filter.apply(suite), judging);
        var names = suite.profiles().stream().map(Profile::name).toList();
        if (given != null && names.contains(given))
            return Comparison.of(suite.name(), "the profile " + given, preset, againstProfile(given, now));
        var before = given == null
                ? previous()
                : read(
                        new File(given).isAbsolute() ? new File(given) : new File(workingDirectory.toFile(), given),
                        given,
                        names);
        var pairs = before.results().stream()
                .filter(row ->
                        row.attempts() > 0 && filter.admits(scenarioOf(row), tagsOf(scenarioOf(row)), row.profile()))
                .map(row -> new Comparison.Pair(
                        row,
                        row.profile(),
                        now.cell(scenarioOf(row), row.profile()).orElse(null)))
                .toList();
        return Comparison.of(suite.name(), requireNonNullElse(given, "the results before"), preset, pairs);
    }

    private List<Comparison.Pair> againstProfile(String name, Scoreboard now) {
        var reference = Scoreboard.of(
                new Filter(filter.scenarios(), List.of(name), filter.tags(), filter.repeat()).apply(suite), judging);
        return now.results().stream()
                .filter(row -> !row.profile().equals(name))
                .flatMap(row -> reference
                        .cell(scenarioOf(row), name)
                        .filter(before -> before.attempts() > 0)
                        .map(before -> new Comparison.Pair(before, row.profile(), row))
                        .stream())
                .toList();
    }

    /**
     * The last snapshot that differs. A complete one is preferred, since a campaign run in parts leaves one after each.
     */
    private Scoreboard previous() {
        var now = Scoreboard.of(suite.slots(filter.repeat()), judging);
        var snapshots = new Snapshots(judging.store().folder());
        Supplier<Stream<Scoreboard>> others =
                () -> snapshots.all().filter(board -> !now.attempts().containsAll(board.attempts()));
        return others.get()
                .filter(board -> board.total().attempts() == board.total().planned())
                .findFirst()
                .or(() -> others.get().findFirst())
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "there are no earlier results that differ from these",
                        "save a baseline with `eval report --out baseline.json`, and give it with --baseline"));
    }

    private static Scoreboard read(File file, String given, List<String> profiles) {
        if (!file.isFile())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the baseline " + YamlLocation.quoted(given) + " is neither a file nor a profile",
                    "name a file that `eval report --out baseline.json` wrote, or one of " + Texts.some(profiles, 10));
        // Only the compared fields are read, so the JSON of `eval run`, or of a later version, works too.
        record Results(List<Row> results) {}
        try (var text = TextFiles.open(file.toPath())) {
            var json = Json.mapper().readTree(text);
            var found =
                    JsonInput.readAnswer(json, Results.class).orElseThrow(() -> notAReport(given, "it has no results"));
            return new Scoreboard(Scoreboard.SCHEMA_VERSION, "", List.of(), found.results, List.of());
        } catch (JacksonException e) {
            throw notAReport(
                    given
                            + (e.getLocation() == null
                                    ? ""
                                    : ":" + e.getLocation().getLineNr()),
                    JsonInput.syntaxError(e));
        } catch (IOException e) {
            throw Problem.io("read", file.toPath(), e);
        }
    }

    private static Problem notAReport(String place, String why) {
        return new Problem(
                Problem.Code.BAD_REPORT,
                place + ": not a report of an evaluation: " + why,
                "write one with `eval report --out baseline.json`");
    }

    private static String scenarioOf(Row row) {
        return requireNonNullElse(row.scenario(), "");
    }

    private List<String> tagsOf(String scenario) {
        return suite.scenarios().stream()
                .filter(one -> one.id().equals(scenario))
                .flatMap(one -> one.tags().stream())
                .toList();
    }
}
