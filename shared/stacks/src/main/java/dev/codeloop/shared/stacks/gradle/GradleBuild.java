package dev.codeloop.shared.stacks.gradle;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Phases;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.stacks.jvm.JvmTests;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Plans the commands for one Gradle build, and reads their results. */
record GradleBuild(PlanContext context, Command gradle) {
    private static final StepId BUILD = StepId.of("gradle", "build");
    private static final StepId LINT = StepId.of("gradle", "lint");
    private static final StepId TEST = StepId.of("gradle", "test");

    /** A daemon would outlive the step. */
    private static final List<String> FLAGS = List.of("--no-daemon", "--console=plain", "--continue");

    /**
     * The configuration cache would bypass our test listener, so it is turned off. Isolated projects would turn it back
     * on.
     */
    private static final List<String> UNCACHED = List.of(
            "-Dorg.gradle.configuration-cache=false",
            "-Dorg.gradle.unsafe.configuration-cache=false",
            "-Dorg.gradle.unsafe.isolated-projects=false");

    List<Step> steps() {
        var check = gradle.plus(FLAGS).plus("check");
        var build = withScript(Execution.of(check.plus("-Dcodeloop.skipTests=true"), this::readBuild));
        return List.of(
                Step.of(BUILD, StepKind.BUILD, build.inPhases(new Phases(List.of(), output -> phases(output, false)))),
                Step.of(
                        TEST,
                        StepKind.TEST,
                        tests(check).inPhases(new Phases(List.of(BUILD), output -> phases(output, true)))));
    }

    Execution tests(Command command) {
        var taskOfClass = new HashMap<String, String>();
        var execution = withScript(Execution.of(command, output -> readTests(output, taskOfClass)))
                .rerunBy(test -> gradle.plus(
                                taskOfClass.getOrDefault(test.suite(), "test"),
                                "--tests",
                                test.suite()
                                        + JvmTests.method(test)
                                                .map(method -> "." + method
                                                        + (test.name().contains("[") ? "*" : ""))
                                                .orElse(""))
                        .words());
        var filter = context.testFilter();
        return filter == null ? execution : execution.withFile(context.scratch().resolve("filter.txt"), filter);
    }

    private Execution withScript(Execution execution) {
        var script = context.scratch().resolve("codeloop.init.gradle");
        var command = execution.command();
        var flags = new ArrayList<>(UNCACHED);
        flags.addAll(List.of("--init-script", script.toString()));
        return execution
                .running(command.shellLine()
                        .map(line -> Command.shell(command.directory(), line + " " + ShellWords.join(flags)))
                        .orElse(command.plus(flags)))
                .keeping(Execution.Keep.STDOUT_AND_STDERR)
                .withResource(GradleBuild.class, script);
    }

    private GradleLog log(StepOutput output) {
        return GradleLog.of(output, GradleEvents.in(context.scratch()).taskPaths());
    }

    private Optional<StepReading> missing(StepOutput output) {
        return output.exitCode() > 0 ? log(output).missing().map(StepReading.class::cast) : Optional.empty();
    }

    private StepReading readBuild(StepOutput output) {
        return missing(output)
                .orElseGet(() -> StepReading.of(Report.ofFindings(log(output).findingsOf(StepKind.BUILD))));
    }

    private StepReading readTests(StepOutput output, Map<String, String> taskOfClass) {
        var events = GradleEvents.in(context.scratch());
        var reports = new ArrayList<Report>();
        for (var task : events.tasks()) {
            for (var file : Glob.of("TEST-*.xml").filesUnder(task.reports())) {
                var report =
                        JvmTests.read(new ReportSource(file, file.getFileName().toString()), task.projectDirectory());
                report.tests().forEach(test -> taskOfClass.putIfAbsent(test.suite(), task.path()));
                reports.add(report.withTests(report.tests().stream()
                        .map(test -> events.named(task, test))
                        .toList()));
            }
        }
        var report = Report.merge(reports);
        if (!events.cutShort().isEmpty()) {
            return StepReading.of(
                    report.withGap("the JVM of " + events.cutShort().get(0) + " ended before its tests did"));
        }
        if (!reports.isEmpty()) return StepReading.of(report);
        return missing(output)
                .orElse(
                        output.succeeded()
                                ? new StepReading.NoTests("no test task had a test to run")
                                : new StepReading.NoReport("no test task wrote a report"));
    }

    private List<Phases.Phase> phases(StepOutput output, boolean withTests) {
        var log = log(output);
        var phases = new ArrayList<Phases.Phase>();
        phases.add(new Phases.Phase(BUILD, StepKind.BUILD, log.state(StepKind.BUILD), log.findingsOf(StepKind.BUILD)));
        if (log.ran(StepKind.LINT))
            phases.add(new Phases.Phase(LINT, StepKind.LINT, log.state(StepKind.LINT), log.findingsOf(StepKind.LINT)));
        if (withTests) phases.add(new Phases.Phase(TEST, StepKind.TEST, log.state(StepKind.TEST), List.of()));
        return phases;
    }
}
