package dev.codeloop.evals.suite;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.expect.PluginVerdict;
import dev.codeloop.evals.expect.TextMatch;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.input.Program;
import dev.codeloop.evals.input.YamlLocation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Validates the entries of {@code scenarios}, and turns them into scenarios. */
final class Scenarios {
    /** Caches the folders' hashes, since several scenarios often share a fixture. */
    private final Map<Path, String> digests = new HashMap<>();

    private final Rubric ofSuite;

    private Scenarios(Rubric ofSuite) {
        this.ofSuite = ofSuite;
    }

    static List<Scenario> read(SuiteFile file, YamlLocation top) {
        var list = top.at("scenarios");
        if (file.scenarios().isEmpty())
            throw list.mistake("there is no scenario", "add one with an id, a fixture and a prompt");
        var ids = file.scenarios().stream()
                .flatMap(entry -> expectationIds(entry).stream())
                .toList();
        var reader =
                new Scenarios(file.rubric() == null ? Rubric.EVEN : Rubric.read(file.rubric(), top.at("rubric"), ids));
        var taken = new HashSet<String>();
        var scenarios = new ArrayList<Scenario>();
        for (var entry : file.scenarios()) {
            var place = list.at(scenarios.size());
            place.at("id").unique(entry.id(), taken);
            scenarios.add(reader.scenario(entry, place));
        }
        return scenarios;
    }

    private static List<String> expectationIds(SuiteFile.ScenarioEntry entry) {
        return Stream.ofNullable(entry.expect())
                .flatMap(List::stream)
                .flatMap(expectation -> Stream.ofNullable(expectation.id()))
                .toList();
    }

    private Scenario scenario(SuiteFile.ScenarioEntry entry, YamlLocation place) {
        var fixture = entry.fixture() == null ? null : place.at("fixture").existingFolder(entry.fixture());
        var prompt = place.prompt(entry.prompt(), entry.promptFile());
        var setup = ShellLine.all(place.at("setup"), entry.setup());
        var expectations = Expectations.read(requireNonNullElse(entry.expect(), List.of()), place.at("expect"));
        return new Scenario(
                entry.id(),
                requireNonNullElse(entry.tags(), List.of()),
                fixture,
                prompt,
                setup,
                entry.timeoutMs() == null ? null : Duration.ofMillis(entry.timeoutMs()),
                checks(entry, place, fixture, expectations),
                expectations,
                entry.rubric() == null
                        ? ofSuite
                        : Rubric.read(entry.rubric(), place.at("rubric"), expectationIds(entry)),
                Identity.of(
                        entry.id(),
                        digest(fixture),
                        prompt,
                        setup.stream().map(ShellLine::identity).toList()));
    }

    private Scenario.Checks checks(
            SuiteFile.ScenarioEntry entry,
            YamlLocation place,
            @Nullable Path fixture,
            List<Scenario.Expected> expectations) {
        var validate = ShellLine.all(place.at("validate"), entry.validate());
        var hidden =
                entry.hiddenTests() == null ? null : hidden(place.at("hidden_tests"), entry.hiddenTests(), fixture);
        var hiddenCommand =
                entry.hiddenCommand() == null ? null : ShellLine.at(place.at("hidden_command"), entry.hiddenCommand());
        if (hiddenCommand != null && hidden == null)
            throw place.at("hidden_command")
                    .mistake("there are no hidden tests for it to run", "name their folder in hidden_tests");
        var files = new ArrayList<String>();
        var plugins = new ArrayList<Program>();
        for (var expected : expectations) {
            if (expected.expectation() instanceof TextMatch text && text.file() != null) files.add(text.file());
            if (expected.expectation() instanceof PluginVerdict plugin) plugins.add(plugin.program());
        }
        var protect =
                entry.protect() == null ? List.<String>of() : Expectations.globs(entry.protect(), place.at("protect"));
        var editable = entry.editable() == null
                ? List.<String>of()
                : Expectations.globs(entry.editable(), place.at("editable"));
        var identity = Identity.of(
                editable,
                String.valueOf(entry.gate()),
                String.valueOf(entry.preset()),
                entry.install(),
                validate.stream().map(ShellLine::identity).toList(),
                digest(hidden),
                hiddenCommand == null ? "" : hiddenCommand.identity(),
                new TreeSet<>(files),
                plugins.stream().map(Program::identity).toList());
        return new Scenario.Checks(
                entry.gate(),
                entry.preset(),
                entry.install(),
                validate,
                hidden,
                hiddenCommand,
                protect,
                editable,
                files,
                plugins,
                identity);
    }

    private static Path hidden(YamlLocation place, String written, @Nullable Path fixture) {
        var folder = place.existingFolder(written);
        if (fixture != null && folder.startsWith(fixture))
            throw place.mistake(
                    "the hidden tests lie in the fixture, where the agent sees them",
                    "move them to a folder beside it");
        if (Trees.sources(folder).isEmpty())
            throw place.mistake(
                    YamlLocation.quoted(written) + " is empty",
                    "put each test there at the path that it has in the project");
        return folder;
    }

    private String digest(@Nullable Path folder) {
        return folder == null ? "" : digests.computeIfAbsent(folder, Trees::digest);
    }
}
