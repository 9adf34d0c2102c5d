package dev.codeloop.shared.verify;

import dev.codeloop.shared.artifact.Manifest;
import dev.codeloop.shared.artifact.RecordedFinding;
import dev.codeloop.shared.artifact.RecordedTest;
import dev.codeloop.shared.artifact.RunStore;
import dev.codeloop.shared.artifact.RunWriter;
import dev.codeloop.shared.artifact.Selection;
import dev.codeloop.shared.artifact.StepRecord;
import dev.codeloop.shared.process.Cancellation;
import dev.codeloop.shared.process.Environment;
import dev.codeloop.shared.process.ProcessRunner;
import dev.codeloop.shared.process.Redactor;
import dev.codeloop.shared.process.Scratch;
import dev.codeloop.shared.project.Project;
import dev.codeloop.shared.report.Coverage;
import dev.codeloop.shared.text.TextFiles;
import dev.codeloop.shared.text.Texts;
import dev.codeloop.shared.verify.plan.Plan;
import dev.codeloop.shared.verify.plan.Planner;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Runs a plan for its results alone: no tree is compared, nothing is diagnosed, and the run is not kept. */
public final class Rehearsal {
    /** @param log all that the step printed, up to the log's cap
     * @param coverage gives the lines that ran, when it is told the project's files */
    public record Outcome(
            StepRecord step,
            List<RecordedTest> tests,
            List<RecordedFinding> findings,
            String log,
            Function<Set<String>, Coverage> coverage) {}

    private Rehearsal() {}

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
                                    files -> Conclusion.coverage(List.of(outcome), project.root(), files)))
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
