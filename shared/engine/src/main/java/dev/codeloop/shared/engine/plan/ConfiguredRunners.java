package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the {@code runners} of the configuration to the detected steps, kind by kind. */
final class ConfiguredRunners {
    private static final List<StepKind> KINDS = List.of(StepKind.BUILD, StepKind.LINT, StepKind.TEST);

    private final Project project;
    private final Selection selection;
    private final List<Unit> units;
    private final Map<StepKind, Config.Runner> runners = new EnumMap<>(StepKind.class);

    ConfiguredRunners(Project project, Config config, Selection selection, List<Unit> units) {
        this.project = project;
        this.selection = selection;
        this.units = units;
        var configured = config.runners();
        if (configured == null) return;
        add(StepKind.BUILD, configured.build());
        add(StepKind.LINT, configured.lint());
        add(StepKind.TEST, configured.test());
    }

    private void add(StepKind kind, Config.@Nullable Runner runner) {
        if (runner == null) return;
        var pointer = "/runners/" + Texts.label(kind);
        var format = runner.parseOutput();
        if (format != null && !ConfiguredOutput.settings().contains(format)) {
            throw project.configMistake(
                    pointer + "/parse_output",
                    "unknown format '%s'".formatted(Texts.clip(format, 60)),
                    Spelling.hint(format, ConfiguredOutput.settings()));
        }
        if (runner.command() != null && runner.command().isBlank()) {
            throw project.configMistake(
                    pointer + "/command",
                    "the command is empty",
                    "give a command, or set \"enabled\": false to leave the step out");
        }
        if (runner.retries() != null && kind != StepKind.TEST) {
            throw project.configMistake(pointer + "/retries", "only tests are retried", "move it to runners.test");
        }
        runners.put(kind, runner);
    }

    List<List<Step>> applyTo(List<List<Step>> detected) {
        var lanes = detected.stream()
                .map(lane ->
                        lane.stream().flatMap(step -> adjust(step).stream()).toList())
                .toList();
        var custom = KINDS.stream().flatMap(kind -> customStep(kind).stream()).toList();
        if (custom.isEmpty()) return lanes;
        // A configured command may touch any part of the project, so nothing runs in parallel with it.
        var all = Stream.concat(lanes.stream().flatMap(List::stream), custom.stream())
                .sorted(Comparator.comparing(Step::kind))
                .toList();
        var builds = all.stream()
                .filter(step -> step.kind() == StepKind.BUILD)
                .map(Step::id)
                .toArray(StepId[]::new);
        return List.of(all.stream()
                .map(step -> step.kind() == StepKind.TEST && custom.contains(step) ? step.after(builds) : step)
                .toList());
    }

    private Config.Runner runner(StepKind kind) {
        return runners.getOrDefault(kind, Config.Runner.UNSET);
    }

    private Optional<Step> adjust(Step step) {
        var runner = runner(step.kind());
        if (runner.command() != null || Objects.equals(runner.enabled(), false)) return Optional.empty();
        return Optional.of(
                step.action() instanceof Execution execution
                        ? step.doing(configure(execution, runner, step.kind()))
                        : step);
    }

    private Optional<Step> customStep(StepKind kind) {
        var runner = runner(kind);
        if (runner.command() == null || Objects.equals(runner.enabled(), false)) return Optional.empty();
        var command = Command.shell(project.root(), runner.command());
        var execution =
                kind == StepKind.TEST ? customTests(command, runner) : ConfiguredOutput.sniffingFindings(command);
        return Optional.of(Step.of(StepId.configured(kind), kind, configure(execution, runner, kind)));
    }

    private Execution customTests(Command plain, Config.Runner runner) {
        var filter = selection.testFilter();
        var command = filter == null ? plain : plain.with("CODELOOP_TEST_FILTER", filter);
        var adopted = units.stream()
                .filter(unit -> (runner.resultFile() == null || unit.stack().adoptsThroughEnvironment())
                        && unit.context().directory().equals(project.root()))
                .flatMap(unit -> unit.stack().adopt(command, unit.context()).stream())
                .flatMap(step -> step.action() instanceof Execution execution ? Stream.of(execution) : Stream.empty())
                // A stack can rerun only the tests that its own reader named.
                .map(execution -> runner.resultFile() == null ? execution : execution.rerunBy(test -> List.of()))
                .findFirst();
        return ConfiguredOutput.sniffingTests(adopted.orElse(
                Execution.of(command, output -> new StepReading.NoReport("the command wrote no test report"))));
    }

    private static Execution configure(Execution execution, Config.Runner runner, StepKind kind) {
        var timed = runner.timeoutMs() == null ? execution : execution.within(Duration.ofMillis(runner.timeoutMs()));
        var read = new ConfiguredOutput(
                        Objects.requireNonNullElse(runner.parseOutput(), ReportFormats.AUTO), runner.resultFile())
                .applyTo(timed, kind);
        return kind == StepKind.TEST ? read.changeSelection().guard(read) : read;
    }
}
