package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.plan.Plan;
import dev.codeloop.shared.engine.plan.Planner;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.RunWriter;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepRecord;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Runs a plan for its results alone: no tree is compared, nothing is diagnosed, and the run is not kept. */
public final class ThrowawayRun {
    /**
     * @param log all that the step printed, up to the log's size limit
     * @param coverage takes the project's files, and returns the lines that ran
     */
    public record Outcome(
            StepRecord step,
            List<RecordedTest> tests,
            List<RecordedFinding> findings,
            String log,
            Function<Set<String>, Coverage> coverage) {}

    private ThrowawayRun() {}

    /** @param project a scratch copy, since the run's folder is made in it */
    public static List<Outcome> run(
            Project project,
            Selection selection,
            Environment environment,
            Cancellation cancellation,
            boolean measuring,
            UnaryOperator<Plan> shape) {
        try (var scratch = Scratch.create();
                var run = new RunStore(project).begin(Manifest.VERIFY, selection)) {
            var planner = new Planner(project, selection, scratch.path(), environment, cancellation);
            if (measuring) planner.measureCoverage();
            scratch.prepare(planner.scratchFolders());
            var runner = new StepRunner(
                    project.root(),
                    scratch.path(),
                    run,
                    new ProcessRunner(environment, cancellation),
                    Redactor.of(environment),
                    event -> {});
            return new Scheduler(runner, Reuse.NONE, cancellation)
                    .run(shape.apply(planner.plan(run.directory().id()))).stream()
                            .map(outcome -> new Outcome(
                                    outcome.step(),
                                    outcome.tests(),
                                    outcome.findings(),
                                    log(run, outcome.step()),
                                    files -> RunFinisher.coverage(List.of(outcome), project.root(), files)))
                            .toList();
        }
    }

    private static String log(RunWriter run, StepRecord step) {
        return step.log() == null
                ? ""
                : Texts.plain(TextFiles.peek(run.directory().path().resolve(step.log()))
                        .orElse(""));
    }
}
