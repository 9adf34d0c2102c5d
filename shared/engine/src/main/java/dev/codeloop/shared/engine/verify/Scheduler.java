package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.engine.plan.Plan;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;

/** Runs the lanes of each stage in parallel, and the steps of each lane in order. */
final class Scheduler {
    private final StepRunner runner;
    private final Reuse reuse;
    private final Cancellation cancellation;
    private final List<StepRecord> finished = new ArrayList<>();

    Scheduler(StepRunner runner, Reuse reuse, Cancellation cancellation) {
        this.reuse = reuse;
        this.runner = runner;
        this.cancellation = cancellation;
    }

    /**
     * Returns the outcomes in the plan's order, not in the order of completion. No step is still running when this
     * returns.
     */
    List<StepOutcome> run(Plan plan) {
        runner.events()
                .accept(new RunEvent.Planned(plan.steps().stream().map(Step::id).toList()));
        var pool = Executors.newFixedThreadPool(Math.max(2, Runtime.getRuntime().availableProcessors() / 2));
        try {
            var outcomes = new ArrayList<StepOutcome>();
            for (var stage : plan.stages()) {
                var lanes = stage.lanes().stream()
                        .map(lane -> CompletableFuture.supplyAsync(() -> runLane(lane), pool))
                        .toList();
                CompletableFuture.allOf(lanes.toArray(CompletableFuture<?>[]::new))
                        .join();
                lanes.forEach(lane -> outcomes.addAll(lane.join()));
            }
            return outcomes;
        } catch (CompletionException e) {
            throw e.getCause() instanceof Problem problem ? problem : e;
        } finally {
            pool.shutdown();
        }
    }

    private List<StepOutcome> runLane(List<Step> lane) {
        var outcomes = new ArrayList<StepOutcome>();
        for (var step : lane) {
            if (cancellation.isCancelled()) break;
            var results = outcomesOf(step, outcomes);
            outcomes.addAll(results);
            results.forEach(outcome -> record(outcome.step()));
        }
        return outcomes;
    }

    /** Skips the step if one that it needs did not pass. Otherwise reuses its last result, or runs it. */
    private List<StepOutcome> outcomesOf(Step step, List<StepOutcome> earlierInLane) {
        for (var outcome : earlierInLane) {
            var earlier = outcome.step();
            if (step.needs().contains(earlier.id()) && earlier.status() != StepStatus.PASS) {
                var reason = "not run, because " + earlier.id() + " did not pass";
                return List.of(StepOutcome.notRun(step, StepVerdict.of(StepStatus.SKIPPED, reason)));
            }
        }
        var reused = reuse.take(step.id(), runner.run());
        return reused.isEmpty() ? runner.run(step) : reused;
    }

    private synchronized void record(StepRecord step) {
        finished.add(step);
        runner.run().update(manifest -> manifest.withSteps(finished));
        runner.events().accept(new RunEvent.StepFinished(step));
    }
}
