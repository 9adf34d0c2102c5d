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
    private final PlanContext ofPlugins;
    private @Nullable ShardAssignment division;
    private CoverageMeters meters = new CoverageMeters(units, false);

    public Planner(
            Project project, Selection selection, Path scratch, Environment environment, Cancellation cancellation) {
        this(project, selection, TestFocus.ALL, scratch, environment, cancellation);
    }

    /**
     * @param changes what an affected scope goes by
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
        // A command of the owner's may run anything, so it is neither narrowed nor split.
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
        this.ofPlugins = new PlanContext(
                project.root(), project.root(), scratch.resolve("plugins"), environment, processes, null);
    }

    /** Has the test steps of the plans from here on collect coverage. */
    public void measureCoverage() {
        meters = new CoverageMeters(units, true);
    }

    /** The ids of the planned steps whose commands were changed for that. */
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

    /** Has each unit ready a scratch copy of the project. */
    public void prepare(CopySetup copy) {
        units.forEach(unit -> unit.stack().prepare(copy, unit.context()));
    }

    /** The checks that the project lacks. */
    public List<Advice> advice(Plan plan) {
        return units.stream().flatMap(unit -> Advice.of(unit, plan).stream()).toList();
    }

    /** The steps of {@code --install}. They come before {@link #plan}, whose result they change. */
    public Plan installation() {
        return new Plan(
                stackNames(),
                List.of(new Plan.Stage(units.stream().map(Unit::installSteps).toList())));
    }

    /** Plugins come after the stacks, whose output they may look at, and those that build come first among them. */
    public Plan plan(String runId) {
        var declared = plugins.steps(ofPlugins, runId);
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
                        .map(app -> app.plan(ofPlugins.environment(), selection))
                        .toList());
        var steps = stages.stream().flatMap(List::stream).flatMap(List::stream).toList();
        var shard = selection.shard();
        if (shard != null) division = ShardAssignment.of(steps, units);
        var elsewhere = shard == null ? Set.<String>of() : division().leftToOthers(shard);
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

    /** How the last plan of a shard was divided. */
    public ShardAssignment division() {
        return requireNonNull(division);
    }

    private List<Step> selected(List<Step> lane) {
        var wanted = lane.stream()
                .filter(step -> !selection.skipTests() || step.kind() != StepKind.TEST)
                .toList();
        var covered = wanted.stream().flatMap(step -> step.covers().stream()).toList();
        return wanted.stream()
                .filter(step -> !covered.contains(step.id()))
                .map(meters::fittedTo)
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
