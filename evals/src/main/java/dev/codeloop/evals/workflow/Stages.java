package dev.codeloop.evals.workflow;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.input.Program;
import dev.codeloop.evals.input.Variables;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.base.text.PathNames;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a workflow's file, and finds its mistakes before anything runs. */
final class Stages {
    private static final WorkflowFile.Until ONCE = new WorkflowFile.Until(false, null, null, 1);

    private final YamlLocation defaultsPlace;
    private final WorkflowFile.Defaults defaults;
    private final Path projectRoot;

    private Stages(YamlLocation top, WorkflowFile file, Path projectRoot) {
        this.defaultsPlace = top.at("defaults");
        this.defaults = requireNonNullElse(file.defaults(), WorkflowFile.Defaults.NONE);
        this.projectRoot = projectRoot;
    }

    static List<Stage> read(YamlLocation top, Path projectRoot) {
        var file = top.read(WorkflowFile.class);
        if (file.stages().isEmpty())
            throw top.at("stages")
                    .mistake("there is no stage", "add one with a name and a prompt, a command or gate: true");
        var reader = new Stages(top, file, projectRoot);
        var names = new LinkedHashSet<String>();
        var stages = new ArrayList<Stage>();
        for (var entry : file.stages()) {
            var place = top.at("stages").at(stages.size());
            place.at("name").unique(entry.name(), names);
            stages.add(reader.stage(entry, place));
        }
        stages.forEach(stage -> checkReferences(stage, stages));
        return stages;
    }

    static Set<String> recoveries(List<Stage> stages) {
        return stages.stream()
                .flatMap(stage -> Stream.ofNullable(stage.onFailure()))
                .collect(toSet());
    }

    private static void checkReferences(Stage stage, List<Stage> all) {
        var names = all.stream().map(Stage::name).toList();
        boolean recovers = recoveries(all).contains(stage.name());
        if (stage.onFailure() != null) {
            var place = stage.place().at("on_failure");
            place.oneOf(stage.onFailure(), names, "stage");
            if (recovers)
                throw place.mistake(
                        "a recovery stage cannot have a recovery of its own",
                        "remove on_failure here; to try again, use until");
        }
        for (int index = 0; index < stage.context().size(); index++) {
            var place = stage.place().at("context").at(index);
            var other = place.oneOf(stage.context().get(index), names, "stage");
            if (!recovers && !recoveries(all).contains(other) && names.indexOf(other) >= names.indexOf(stage.name()))
                throw place.mistake(
                        YamlLocation.quoted(other) + " does not come before this stage", "name an earlier stage");
        }
    }

    private Stage stage(WorkflowFile.Entry entry, YamlLocation place) {
        var variables = new TreeMap<>(Variables.of(defaultsPlace, defaults.envFile(), defaults.env()));
        variables.putAll(Variables.of(place, entry.envFile(), entry.env()));
        var workspace = entry.workspace() != null
                ? place.at("workspace").path(entry.workspace())
                : defaults.workspace() != null ? defaultsPlace.at("workspace").path(defaults.workspace()) : projectRoot;
        var timeoutMs = entry.timeoutMs() != null ? entry.timeoutMs() : defaults.timeoutMs();
        var until = requireNonNullElse(entry.until(), ONCE);
        if (until.command() != null) place.at("until").at("command").commandLine(until.command());
        if (!entry.gate()
                && !until.gate()
                && (entry.spec() != null || entry.acceptance() != null || entry.preset() != null))
            throw place.mistake(
                    "only a gate has a preset, a spec or a checklist",
                    "add until: { gate: true, max: 3 }, or move them to a gate stage");
        var terms = new GateRunner.Terms(
                entry.preset() != null ? entry.preset() : defaults.preset(),
                entry.spec() == null
                        ? null
                        : place.at("spec").path(entry.spec()).toString(),
                entry.acceptance() == null
                        ? null
                        : place.at("acceptance").path(entry.acceptance()).toString(),
                false,
                variables);
        return new Stage(
                entry.name(),
                place,
                work(entry, place, variables),
                PathNames.real(workspace),
                variables,
                timeoutMs == null ? Agent.DEFAULT_TIMEOUT : Duration.ofMillis(timeoutMs),
                terms,
                requireNonNullElse(entry.context(), List.of()),
                until,
                entry.onFailure(),
                entry.skip());
    }

    private Stage.Work work(WorkflowFile.Entry entry, YamlLocation place, Map<String, String> variables) {
        boolean asks = entry.prompt() != null || entry.promptFile() != null;
        if (Stream.of(asks, entry.command() != null, entry.gate())
                        .filter(given -> given)
                        .count()
                != 1)
            throw place.mistake(
                    "a stage has one of prompt, command and gate: true",
                    "to gate after a prompt, write until: { gate: true, max: 3 }");
        if (entry.gate() && entry.until() != null)
            throw place.at("until")
                    .mistake(
                            "a gate gives the same answer until something changes",
                            "put until on the stage that does the work, or use on_failure");
        if (entry.gate()) return new Stage.Gate();
        if (entry.command() != null) return new Stage.Run(place.at("command").commandLine(entry.command()));
        var words = entry.agent() != null ? entry.agent() : defaults.agent();
        if (words == null)
            throw place.mistake("this prompt has no agent", "add agent: [claude, -p] here or under defaults");
        var program = Program.at((entry.agent() != null ? place : defaultsPlace).at("agent"), words, List.of());
        return new Stage.Ask(
                new Agent(program, variables),
                entry.price() != null ? entry.price() : defaults.price(),
                place.prompt(entry.prompt(), entry.promptFile()));
    }
}
