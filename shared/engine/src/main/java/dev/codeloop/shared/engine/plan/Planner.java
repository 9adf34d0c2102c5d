package dev.codeloop.shared.engine.plan;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.plugin.Plugins;
import dev.codeloop.shared.engine.stack.CopySetup;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.TestFocus;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Detects a project's units, asks each for its steps, and applies the configuration. */
public final class Planner {
    static final String AUTO = "auto";
    private static final String NONE = "none";

    private final Selection selection;
    private final List<Unit> units = new ArrayList<>();
    private final ConfiguredRunners runners;
    private final Plugins plugins;
    private final List<AppChecks> apps;
    private final PlanContext pluginContext;
    private @Nullable ShardAssignment shardAssignment;
    private CoverageMeters meters = new CoverageMeters(units, false);

    public Planner(
            Project project, Selection selection, Path scratch, Environment environment, Cancellation cancellation) {
        this(project, selection, TestFocus.ALL, scratch, environment, cancellation);
    }

    /**
     * @param changes the changed files for {@code --scope affected}
     * @param scratch where steps may keep reports and support files
     * @throws Problem if the configuration is wrong
     */
    public Planner(
            Project project,
            Selection selection,
            TestFocus changes,
            Path scratch,
            Environment environment,
            Cancellation cancellation) {
        var config = project.config();
        // A configured test command may run anything, so it cannot be limited to affected tests or split into shards.
        boolean custom = config.runners() != null
                && config.runners().test() != null
                && config.runners().test().command() != null;
        var focus = custom ? TestFocus.ALL : new TestFocus(changes.changed(), changes.failed(), selection.shard());
        var processes = new ProcessRunner(environment, cancellation);
        this.selection = selection;
        var all = find(project, config);
        for (var found : AffectedUnits.of(all, focus)) {
            if (!Platforms.includes(selection, found.stack())) continue;
            var inner = all.stream()
                    .filter(other -> !other.equals(found)
                            && other.stack().equals(found.stack())
                            && other.directory().startsWith(found.directory()))
                    .map(Units.Found::directory)
                    .toList();
            var own = scratch.resolve(found.stack().name() + (units.isEmpty() ? "" : "-" + units.size()));
            units.add(new Unit(
                    found.stack(),
                    new PlanContext(
                            project.root(),
                            found.directory(),
                            own,
                            environment,
                            processes,
                            selection.testFilter(),
                            inner,
                            AffectedUnits.within(found, all, focus))));
        }
        this.runners = new ConfiguredRunners(project, config, selection, units);
        this.plugins = new Plugins(project);
        this.apps = AppChecks.in(project);
        this.pluginContext = new PlanContext(
                project.root(), project.root(), scratch.resolve("plugins"), environment, processes, null);
    }

    /** Makes the test steps of all later plans record coverage. */
    public void measureCoverage() {
        meters = new CoverageMeters(units, true);
    }

    /** The ids of the planned steps whose commands were changed to record coverage. */
    public Set<StepId> measuredSteps() {
        return meters.altered();
    }

    public List<String> stackNames() {
        return units.stream().map(unit -> unit.stack().name()).distinct().toList();
    }

    public List<Path> scratchFolders() {
        return units.stream().map(unit -> unit.context().scratch()).toList();
    }

    public List<Tool> tools() {
        return units.stream()
                .flatMap(unit -> unit.stack().tools(unit.context()).stream())
                .toList();
    }

    /** Lets each unit's stack set up a scratch copy of the project. */
    public void prepare(CopySetup copy) {
        units.forEach(unit -> unit.stack().prepare(copy, unit.context()));
    }

    /** The checks that the project lacks. */
    public List<Advice> advice(Plan plan) {
        return units.stream().flatMap(unit -> Advice.of(unit, plan).stream()).toList();
    }

    /**
     * The steps of {@code --install}. Run them before calling {@link #plan}, whose result depends on what is installed.
     */
    public Plan installation() {
        return new Plan(
                stackNames(),
                List.of(new Plan.Stage(units.stream().map(Unit::installSteps).toList())));
    }

    /**
     * The stages are: the stacks' steps, plugins that build, other plugins, and app checks. Plugins follow the stacks
     * because they may read their output.
     */
    public Plan plan(String runId) {
        var declared = plugins.steps(pluginContext, runId);
        var building =
                declared.stream().filter(step -> step.kind() == StepKind.BUILD).toList();
        var checking = declared.stream()
                .filter(step -> step.kind() != StepKind.BUILD)
                .map(List::of)
                .toList();
        var stages = List.of(
                runners.applyTo(units.stream().map(Unit::steps).toList()),
                List.of(building),
                checking,
                apps.stream()
                        .map(app -> app.plan(pluginContext.environment(), selection))
                        .toList());
        var steps = stages.stream().flatMap(List::stream).flatMap(List::stream).toList();
        var shard = selection.shard();
        if (shard != null) shardAssignment = ShardAssignment.of(steps, units);
        var elsewhere = shard == null ? Set.<String>of() : shardAssignment().leftToOthers(shard);
        return new Plan(
                stackNames(),
                stages.stream()
                        .map(lanes -> new Plan.Stage(lanes.stream()
                                .map(lane -> selected(lane.stream()
                                        .filter(step -> !elsewhere.contains(step.id()))
                                        .toList()))
                                .toList()))
                        .toList());
    }

    /** How the latest plan was divided among the shards. Available only for a sharded run. */
    public ShardAssignment shardAssignment() {
        return requireNonNull(shardAssignment);
    }

    private List<Step> selected(List<Step> lane) {
        var wanted = lane.stream()
                .filter(step -> !selection.skipTests() || step.kind() != StepKind.TEST)
                .toList();
        var covered = wanted.stream().flatMap(step -> step.covers().stream()).toList();
        return wanted.stream()
                .filter(step -> !covered.contains(step.id()))
                .map(meters::addTo)
                .toList();
    }

    static List<Units.Found> find(Project project, Config config) {
        var type = Objects.requireNonNullElse(config.projectType(), AUTO);
        var known =
                Stream.concat(Stream.of(AUTO, NONE), Stacks.names().stream()).toList();
        if (!known.contains(type)) {
            throw project.configMistake(
                    "/project_type",
                    "unknown project type '%s'".formatted(Texts.clip(type, 60)),
                    Spelling.hint(type, known));
        }
        if (type.equals(NONE)) return List.of();
        var all = Units.of(project, Objects.requireNonNullElse(config.units(), Config.UnitSettings.DEFAULTS));
        if (type.equals(AUTO)) return all;
        var stack = Stacks.named(type).orElseThrow();
        var chosen =
                all.stream().filter(unit -> unit.stack().name().equals(type)).toList();
        return chosen.isEmpty() ? List.of(new Units.Found(stack, project.root())) : chosen;
    }
}
