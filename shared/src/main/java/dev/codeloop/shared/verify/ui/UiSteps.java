package dev.codeloop.shared.verify.ui;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Fragment;
import dev.codeloop.shared.artifact.Selection;
import dev.codeloop.shared.artifact.screen.Screens;
import dev.codeloop.shared.browser.Browsers;
import dev.codeloop.shared.browser.app.AppLaunch;
import dev.codeloop.shared.browser.app.RunningApp;
import dev.codeloop.shared.process.Command;
import dev.codeloop.shared.process.Detached;
import dev.codeloop.shared.process.Environment;
import dev.codeloop.shared.project.NativeApp;
import dev.codeloop.shared.project.Project;
import dev.codeloop.shared.project.flow.Action;
import dev.codeloop.shared.project.flow.Flow;
import dev.codeloop.shared.report.FragmentParser;
import dev.codeloop.shared.report.ReportSource;
import dev.codeloop.shared.stack.Execution;
import dev.codeloop.shared.stack.Missing;
import dev.codeloop.shared.stack.Reading;
import dev.codeloop.shared.stack.Step;
import dev.codeloop.shared.stack.StepKind;
import dev.codeloop.shared.stack.StepOutput;
import dev.codeloop.shared.text.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Plans {@code ui:screens} and {@code ui:flows}. Each is a process of its own, so that the apps and the browser end with it. */
public final class UiSteps {
    private static final String FLOWS = "ui:flows";
    public static final List<String> PLATFORMS = Stream.concat(
                    Stream.of(NativeApp.WEB),
                    Stream.of(NativeApp.Platform.values()).map(Texts::label))
            .toList();

    private final Project project;
    private final List<Flow.Saved> flows;
    private final List<Target> ofScreens;
    private final List<Target> ofFlows;

    /** @throws Problem if the configuration or a flow is wrong */
    public UiSteps(Project project) {
        var shots = Shots.of(project);
        this.project = project;
        this.flows = Flow.in(project);
        this.ofScreens = shots.all().stream().map(Shots.Shot::target).toList();
        this.ofFlows = Stream.concat(
                        flows.stream().map(saved -> Target.of(saved, project)),
                        NativeApp.in(project).stream()
                                .filter(app -> app.maestroFolder(project).isPresent())
                                .map(Target.Native::new))
                .toList();
        if (shots.urls().values().stream().anyMatch(url -> !RunningApp.isWhole(url))
                && AppLaunch.of(project).isEmpty()) throw AppLaunch.noneFound();
    }

    /** Those that have a screen or a flow. */
    public List<String> platforms() {
        return Stream.concat(ofScreens.stream(), ofFlows.stream())
                .map(Target::platform)
                .distinct()
                .toList();
    }

    static boolean wants(Selection selection, Target target) {
        return selection.platform() == null || selection.platform().equals(target.platform());
    }

    public List<Step> plan(Environment environment, Selection selection) {
        return Stream.of(Screens.STEP, FLOWS)
                .flatMap(id -> step(id, environment, selection).stream())
                .toList();
    }

    private Optional<Step> step(String id, Environment environment, Selection selection) {
        var targets = (id.equals(FLOWS) ? ofFlows : ofScreens)
                .stream().filter(target -> wants(selection, target)).toList();
        if (targets.isEmpty()) return Optional.empty();
        var command = new Command(Detached.words(UiWorker.class), project.root(), environment.forOwnJvm())
                .plus(id, requireNonNullElse(selection.testFilter(), ""), requireNonNullElse(selection.platform(), ""));
        var execution = Execution.of(command, UiSteps::read)
                .rerunBy(test -> List.of("codeloop", "verify", "--test-filter", test.name()));
        return Optional.of(Step.of(
                id, StepKind.TEST, lack(id, targets, environment, selection).orElse(execution)));
    }

    private Optional<Step.Action> lack(String id, List<Target> targets, Environment environment, Selection selection) {
        if (targets.stream().allMatch(Target.Web.class::isInstance)
                && Browsers.find(project, environment).isEmpty())
            return Optional.of(Missing.toolchain("no browser was found", Browsers.FIX));
        return flows.stream()
                .filter(saved -> id.equals(FLOWS)
                        ? wants(selection, Target.of(saved, project))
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

    /** The worker's last line names its report, or what the machine lacks. */
    private static Reading read(StepOutput output) {
        var last = output.logText()
                .lines()
                .filter(line -> line.startsWith(UiWorker.REPORT) || line.startsWith(UiWorker.LACKS))
                .reduce((earlier, later) -> later)
                .orElse("");
        if (last.startsWith(UiWorker.LACKS)) {
            int cut = last.lastIndexOf(UiWorker.BEFORE_FIX);
            return Missing.toolchain(last.substring(UiWorker.LACKS.length(), cut), last.substring(cut + 1));
        }
        if (last.isEmpty()) return new Reading.NoReport("the process that uses the app wrote no report");
        return Reading.of(new FragmentParser()
                .parse(new ReportSource(Path.of(last.substring(UiWorker.REPORT.length())), Fragment.FILE_NAME)));
    }
}
