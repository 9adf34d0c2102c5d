package dev.codeloop.shared.engine.verify;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.engine.reuse.ReusableSteps;
import dev.codeloop.shared.engine.workspace.Footprint;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.run.CoverageRecord;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunWriter;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The results of the previous run that can be reused. Older runs are never used, so that a later failure cannot be
 * overlooked.
 */
final class Reuse {
    static final Reuse NONE = new Reuse(List.of(), List.of(), null);

    /** Part of the cache key in the {@link Footprint}, so that a run with other options is not reused. */
    record Options(Selection selection, boolean measuring) {
        String digest() {
            return Digests.sha256(Json.compact(this));
        }
    }

    private record Source(StoredRun run, Footprint footprint) {}

    private final List<StepOutcome> reusable;
    private final List<StepRecord> all;
    private final @Nullable Source source;

    private Reuse(List<StepOutcome> reusable, List<StepRecord> all, @Nullable Source source) {
        this.reusable = reusable;
        this.all = all;
        this.source = source;
    }

    static Reuse of(StoredRun earlier, Workspace workspace, Options options) {
        try {
            var then =
                    Footprint.of(earlier).filter(footprint -> options.digest().equals(footprint.options()));
            if (then.isEmpty() || !earlier.manifest().status().hasVerdict()) return NONE;
            var all = earlier.steps().stream()
                    .filter(step -> step.kind() != StepKind.INSTALL)
                    .toList();
            var steps = new ReusableSteps(workspace.project(), workspace.tree())
                    .among(all, earlier.lists(RunFile.COVERAGE.path()));
            if (steps.isEmpty() || !workspace.canReuse(earlier)) return NONE;
            steps.stream()
                    .flatMap(step -> StepFiles.of(earlier, requireNonNull(step.log())))
                    .distinct()
                    .forEach(earlier::intactFile);
            return new Reuse(outcomes(earlier, steps), all, new Source(earlier, then.get()));
        } catch (Problem damaged) {
            return NONE;
        }
    }

    private static List<StepOutcome> outcomes(StoredRun earlier, List<StepRecord> steps) {
        var coverage = earlier.readIfPresent(RunFile.COVERAGE, CoverageRecord.class)
                .map(stored -> Coverage.of(stored.files()))
                .orElse(Coverage.NONE);
        var firstTestStep =
                steps.stream().filter(step -> step.kind() == StepKind.TEST).findFirst();
        return StepOutcome.storedIn(earlier, steps).stream()
                .map(outcome ->
                        firstTestStep.equals(Optional.of(outcome.step())) ? outcome.withCoverage(coverage) : outcome)
                .toList();
    }

    /** Whether every step is reused, so that nothing needs to be planned or run. */
    boolean coversEveryStep() {
        return !reusable.isEmpty() && reusable.size() == all.size();
    }

    Footprint footprint() {
        return requireNonNull(source).footprint;
    }

    Map<String, String> toolchains() {
        return requireNonNull(source).run.manifest().toolchains();
    }

    List<StepOutcome> takeAll(RunWriter run) {
        var taken = new HashMap<StepId, StepOutcome>();
        for (var step : all) {
            if (!taken.containsKey(step.id()))
                take(step.id(), run).forEach(outcome -> taken.put(outcome.step().id(), outcome));
        }
        return all.stream().map(step -> requireNonNull(taken.get(step.id()))).toList();
    }

    /**
     * Returns the reused outcomes of the step's command, and copies its files so that the new run is self-contained.
     * Empty if the step must run.
     */
    List<StepOutcome> take(StepId stepId, RunWriter run) {
        var own = reusable.stream()
                .map(StepOutcome::step)
                .filter(step -> step.id().equals(stepId))
                .findFirst()
                .orElse(null);
        if (own == null) return List.of();
        var earlier = requireNonNull(source).run;
        var oldLog = requireNonNull(own.log());
        var log = StepFiles.copy(earlier, oldLog, run);
        return reusable.stream()
                .filter(outcome -> oldLog.equals(outcome.step().log()))
                .map(outcome -> outcome.with(outcome.step()
                        .loggedAt(log)
                        .reused(requireNonNullElse(outcome.step().reusedFrom(), earlier.id()))))
                .toList();
    }
}
