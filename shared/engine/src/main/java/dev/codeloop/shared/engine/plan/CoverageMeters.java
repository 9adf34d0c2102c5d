package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Adds coverage measurement to the units' test steps. Coverage only adds to a report: if it cannot be read, the step's
 * result is unaffected.
 */
final class CoverageMeters {
    private final List<Unit> units;
    private final boolean collect;
    private final Set<StepId> altered = new HashSet<>();

    CoverageMeters(List<Unit> units, boolean collect) {
        this.units = units;
        this.collect = collect;
    }

    /** The ids of the steps whose commands were changed to record coverage. */
    Set<StepId> altered() {
        return Set.copyOf(altered);
    }

    Step addTo(Step step) {
        if (step.kind() != StepKind.TEST || !(step.action() instanceof Execution plain)) return step;
        var execution = plain;
        for (var unit : ownersOf(step, plain))
            execution = unit.stack()
                    .meter(execution, unit.context(), collect)
                    .map(CoverageMeters::reading)
                    .orElse(execution);
        if (!execution.command().equals(plain.command())) altered.add(step.id());
        return step.doing(execution);
    }

    /** The units that may measure the step. A configured command may belong to any unit at the root. */
    private List<Unit> ownersOf(Step step, Execution execution) {
        var around = units.stream()
                .filter(unit -> execution
                        .command()
                        .directory()
                        .startsWith(unit.context().directory()));
        if (step.id().isConfigured()) return around.toList();
        return around
                .filter(unit -> step.id().source().equals(unit.stack().name()))
                .max(Comparator.comparingInt(unit -> unit.context().directory().getNameCount()))
                .stream()
                .toList();
    }

    private static Execution reading(CoverageMeter meter) {
        return meter.execution().readBy(output -> {
            var reading = meter.execution().reader().read(output);
            if (!(reading instanceof StepReading.Reported reported)) return reading;
            try {
                return StepReading.of(Report.merge(List.of(
                        reported.report(), Report.ofCoverage(meter.reader().apply(output)))));
            } catch (Problem unreadable) {
                return reading;
            }
        });
    }
}
