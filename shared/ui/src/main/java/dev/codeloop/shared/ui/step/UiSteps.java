package dev.codeloop.shared.ui.step;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Fragment;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.format.FragmentParser;
import dev.codeloop.shared.engine.plan.AppChecks;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.screen.Action;
import dev.codeloop.shared.ui.app.AppLaunch;
import dev.codeloop.shared.ui.app.RunningApp;
import dev.codeloop.shared.ui.browser.Browsers;
import dev.codeloop.shared.ui.flow.Flow;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Plans {@code ui:screens} and {@code ui:flows}. Each is a process of its own, so that the apps and the browser end
 * with it.
 */
public final class UiSteps implements AppChecks {
    /** The service through which the engine finds these steps. */
    public static final class Provider implements AppChecks.Provider {
        @Override
        public AppChecks of(Project project) {
            return new UiSteps(project);
        }
    }

    private final Project project;
    private final List<Flow.Saved> flows;
    private final List<Target> screenTargets;
    private final List<Target> flowTargets;

    /** @throws Problem if the configuration or a flow is wrong */
    public UiSteps(Project project) {
        var screens = PlannedScreens.of(project);
        this.project = project;
        this.flows = Flow.in(project);
        this.screenTargets =
                screens.all().stream().map(PlannedScreens.Capture::target).toList();
        this.flowTargets = Stream.concat(
                        flows.stream().map(saved -> Target.of(saved, project)),
                        NativeApp.in(project).stream()
                                .filter(app -> app.maestroFolder(project).isPresent())
                                .map(Target.Native::new))
                .toList();
        if (screens.urls().values().stream().anyMatch(url -> !RunningApp.isWhole(url))
                && AppLaunch.of(project).isEmpty()) throw AppLaunch.noneFound();
    }

    @Override
    public List<String> platforms() {
        return Stream.concat(screenTargets.stream(), flowTargets.stream())
                .map(Target::platform)
                .distinct()
                .toList();
    }

    static boolean isSelected(Selection selection, Target target) {
        return selection.platform() == null || selection.platform().equals(target.platform());
    }

    @Override
    public List<Step> plan(Environment environment, Selection selection) {
        return Stream.of(StepId.SCREENS, StepId.FLOWS)
                .flatMap(id -> step(id, environment, selection).stream())
                .toList();
    }

    private Optional<Step> step(StepId id, Environment environment, Selection selection) {
        var targets = (id.equals(StepId.FLOWS) ? flowTargets : screenTargets)
                .stream().filter(target -> isSelected(selection, target)).toList();
        if (targets.isEmpty()) return Optional.empty();
        var command = new Command(Detached.words(UiWorker.class), project.root(), environment.forOwnJvm())
                .plus(
                        id.text(),
                        requireNonNullElse(selection.testFilter(), ""),
                        requireNonNullElse(selection.platform(), ""));
        var execution = Execution.of(command, UiSteps::read)
                .rerunBy(test -> List.of("codeloop", "verify", "--test-filter", test.name()));
        return Optional.of(Step.of(
                id,
                StepKind.TEST,
                missingRequirement(id, targets, environment, selection).orElse(execution)));
    }

    private Optional<Step.Action> missingRequirement(
            StepId id, List<Target> targets, Environment environment, Selection selection) {
        if (targets.stream().allMatch(Target.Web.class::isInstance)
                && Browsers.find(project, environment).isEmpty())
            return Optional.of(Missing.toolchain("no browser was found", Browsers.FIX));
        return flows.stream()
                .filter(saved -> id.equals(StepId.FLOWS)
                        ? isSelected(selection, Target.of(saved, project))
                        : targets.stream().anyMatch(target -> leadsToAScreen(saved, target)))
                .flatMap(saved -> saved.flow().steps().stream())
                .map(Action::secretEnv)
                .filter(name -> name != null && environment.get(name).isEmpty())
                .findFirst()
                .map(name ->
                        Missing.toolchain("a flow needs the variable " + name, "set " + name + " where CodeLoop runs"));
    }

    private static boolean leadsToAScreen(Flow.Saved saved, Target target) {
        return target instanceof Target.Native other
                && requireNonNullElse(other.app().screens(), List.<String>of()).contains(saved.name());
    }

    /** The worker's last line gives the path of its report, or names a missing tool. */
    private static StepReading read(StepOutput output) {
        var last = output.logText()
                .lines()
                .filter(line -> line.startsWith(UiWorker.REPORT_PREFIX) || line.startsWith(UiWorker.MISSING_PREFIX))
                .reduce((earlier, later) -> later)
                .orElse("");
        if (last.startsWith(UiWorker.MISSING_PREFIX)) {
            int cut = last.lastIndexOf(UiWorker.FIX_SEPARATOR);
            return Missing.toolchain(last.substring(UiWorker.MISSING_PREFIX.length(), cut), last.substring(cut + 1));
        }
        if (last.isEmpty()) return new StepReading.NoReport("the process that uses the app wrote no report");
        return StepReading.of(new FragmentParser()
                .parse(new ReportSource(Path.of(last.substring(UiWorker.REPORT_PREFIX.length())), Fragment.FILE_NAME)));
    }
}
